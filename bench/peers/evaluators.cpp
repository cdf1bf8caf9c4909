#include "peers/evaluators.hpp"

#include <muParser.h>

#include <memory>
#include <numbers>

#if __has_include(<exprtk.hpp>)
#define HAS_EXPRTK
// These have no part in arithmetic, and take long to compile.
#define exprtk_disable_string_capabilities
#define exprtk_disable_rtl_io
#define exprtk_disable_rtl_io_file
#define exprtk_disable_rtl_vecops
#include <exprtk.hpp>
#endif

namespace bench {

Evaluator muparser_evaluator(const std::string& text, std::span<const std::string> variables) {
    const auto row = std::make_shared<Row>();
    const auto parser = std::make_shared<mu::Parser>();
    try {
        parser->DefineConst("pi", std::numbers::pi);
        parser->DefineConst("e", std::numbers::e);
        for (std::size_t nth = 0; nth < variables.size(); ++nth) {
            parser->DefineVar(variables[nth], &row->at(nth));
        }
        parser->SetExpr(text);
        parser->Eval();
    } catch (const mu::Parser::exception_type&) {
        return {};
    }
    return [row, parser](std::span<const Row> rows, std::span<double> results) {
        run_rows(rows, results, *row, [&compiled = *parser] { return compiled.Eval(); });
    };
}

#ifdef HAS_EXPRTK

bool has_exprtk() {
    return true;
}

Evaluator exprtk_evaluator(const std::string& text, std::span<const std::string> variables) {
    static exprtk::parser<double> parser;
    const auto row = std::make_shared<Row>();
    exprtk::symbol_table<double> symbols;
    symbols.add_constant("pi", std::numbers::pi);
    symbols.add_constant("e", std::numbers::e);
    for (std::size_t nth = 0; nth < variables.size(); ++nth) {
        symbols.add_variable(variables[nth], row->at(nth));
    }
    exprtk::expression<double> expression;
    expression.register_symbol_table(symbols);
    if (!parser.compile(text, expression)) {
        return {};
    }
    return [row, expression](std::span<const Row> rows, std::span<double> results) {
        run_rows(rows, results, *row, [&] { return expression.value(); });
    };
}

#else

bool has_exprtk() {
    return false;
}

Evaluator exprtk_evaluator(const std::string& /*text*/, std::span<const std::string> /*names*/) {
    return {};
}

#endif

}  // namespace bench

// Evaluation and compiled formulas.

#include "capi/boundary.hpp"

#include <siding/eval.hpp>

using namespace siding;
using namespace siding::capi;

struct siding_formula {  // NOLINT(readability-identifier-naming): C's name
    Tag tag;
    Formula formula;
};

namespace {

constexpr Need wrong_count{false, "count", "is not the number of the formula's variables"};

/// A value is written last, since its place may be among the inputs.
siding_status deliver(siding_status status, double found, double* value) {
    if (value != nullptr) {
        *value = found;
    }
    return status;
}

}  // namespace

siding_status siding_evaluate(const siding_tree* tree, const char* const* names,
                              const double* values, size_t count, double* value) {
    double found = 0;
    const siding_status status =
        guarded({handle(tree, Tag::tree, "tree"),
                 pointers(names, count, "names"),
                 array(values, count, "values"),
                 {value != nullptr, "value"}},
                [&] {
                    Variables variables;
                    for (std::size_t nth = 0; nth < count; ++nth) {
                        if (!variables.emplace(names[nth], values[nth]).second) {
                            return fail(Need{false, "names", "holds a name twice"});
                        }
                    }
                    const auto result = evaluate(tree->tree, variables);
                    found = result ? result.value() : 0;
                    return result ? SIDING_OK : fail(result.error(), tree->tree.source());
                });
    return deliver(status, found, value);
}

siding_status siding_formula_compile(const siding_tree* tree, const char* const* variables,
                                     size_t variable_count, const siding_function* functions,
                                     size_t function_count, siding_formula** formula) {
    const auto compile = [&] {
        Functions defined;
        for (const siding_function& function : std::span{functions, function_count}) {
            if (function.name == nullptr || function.call == nullptr ||
                function.least > function.most) {
                return fail(Need{false, "functions",
                                 "holds one with no name, no call, or `least` above `most`"});
            }
            defined.define(function.name, function.least, function.most,
                           [function](std::span<const double> arguments) {
                               return function.call(function.context, arguments.data(),
                                                    arguments.size());
                           });
        }
        const auto compiled =
            Formula::compile(tree->tree, {variables, variables + variable_count}, defined);
        if (!compiled) {
            return fail(compiled.error(), tree->tree.source());
        }
        *formula = new siding_formula{Tag::formula, compiled.value()};
        return SIDING_OK;
    };
    return guarded({handle(tree, Tag::tree, "tree"),
                    pointers(variables, variable_count, "variables"),
                    array(functions, function_count, "functions"), output(formula, "formula")},
                   compile);
}

siding_status siding_formula_run(const siding_formula* formula, const double* row, size_t count,
                                 double* value) {
    double found = 0;
    const siding_status status = guarded({handle(formula, Tag::formula, "formula"),
                                          array(row, count, "row"),
                                          {value != nullptr, "value"}},
                                         [&] {
                                             if (count != formula->formula.variables().size()) {
                                                 return fail(wrong_count);
                                             }
                                             found = formula->formula({row, count});
                                             return SIDING_OK;
                                         });
    return deliver(status, found, value);
}

siding_status siding_formula_run_columns(const siding_formula* formula,
                                         const double* const* columns, size_t count, size_t rows,
                                         double* results) {
    const auto run = [&] {
        if (count != formula->formula.variables().size()) {
            return fail(wrong_count);
        }
        std::vector<std::span<const double>> spans(count);
        for (std::size_t nth = 0; nth < count && rows > 0; ++nth) {
            spans[nth] = {columns[nth], rows};
        }
        formula->formula.evaluate(spans, {results, rows});
        return SIDING_OK;
    };
    return guarded({handle(formula, Tag::formula, "formula"),
                    pointers(columns, rows > 0 ? count : 0, "columns"),
                    array(results, rows, "results")},
                   run);
}

void siding_formula_free(siding_formula* formula) {
    release(formula, Tag::formula);
}

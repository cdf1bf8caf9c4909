#include <siding/eval.hpp>

#include "eval/columns.hpp"
#include "eval/rows.hpp"
#include "eval/scratch.hpp"
#include "text/quote.hpp"

namespace siding {
namespace detail {

struct Program {
    Program(const Postfix& code, std::vector<std::string> names)
        : variables(std::move(names)), plan(plan_of(code)), rows(thread_code(plan)), columns(plan) {
    }
    Program(const Program&) = delete;  // its code points into its plan
    Program& operator=(const Program&) = delete;
    ~Program() = default;

    std::vector<std::string> variables;
    Plan plan;
    std::vector<Instruction> rows;
    ColumnCode columns;
};

namespace {

[[noreturn]] void refuse(const std::string& why) {
    misuse("siding::Formula: " + why);
}

}  // namespace
}  // namespace detail

Formula::Formula(std::shared_ptr<const detail::Program> program)
    : program_(std::move(program)), code_(program_->rows.data()), run_(code_->run),
      width_(program_->variables.size()) {}

void Formula::refuse_width(std::size_t given, const char* noun) const {
    detail::refuse("it has " + detail::counted(width_, "variable") + ", but was given " +
                   detail::counted(given, noun));
}

Result<Formula, std::vector<Diagnostic>>
Formula::compile(const Tree& tree, std::vector<std::string> variables, const Functions& functions) {
    using detail::PostfixItem;
    std::map<std::string_view, std::size_t> places;
    for (const std::string& name : variables) {
        if (!places.emplace(name, places.size()).second) {
            return std::vector<Diagnostic>{
                {Diagnostic::Code::unbound_name,
                 {},
                 detail::backquoted(name) +
                     " is among the variables twice, and so has no one value"}};
        }
    }
    const auto binding = [&](std::string_view name) {
        const auto found = places.find(name);
        return found == places.end()
                   ? std::nullopt
                   : std::optional{
                         PostfixItem{.kind = PostfixItem::Kind::variable, .index = found->second}};
    };
    auto code = detail::to_postfix(tree, binding, functions);
    if (!code) {
        return std::move(code).error();
    }
    return Formula{std::make_shared<const detail::Program>(code.value(), std::move(variables))};
}

std::span<const std::string> Formula::variables() const {
    return program_->variables;
}

void Formula::evaluate(std::span<const std::span<const double>> columns,
                       std::span<double> results) const {
    const detail::Program& program = *program_;
    if (columns.size() != width_) {
        refuse_width(columns.size(), "column");
    }
    for (std::size_t nth = 0; nth < columns.size(); ++nth) {
        if (columns[nth].size() != results.size()) {
            detail::refuse("the column of " + detail::backquoted(program.variables[nth]) + " has " +
                           detail::counted(columns[nth].size(), "value") +
                           ", but there is room for " + detail::counted(results.size(), "result"));
        }
    }
    const detail::Scratch scratch{columns.size()};
    double* const row = scratch.data();
    for (std::size_t at = program.columns.run(columns, results); at < results.size(); ++at) {
        for (std::size_t nth = 0; nth < columns.size(); ++nth) {
            row[nth] = columns[nth][at];
        }
        results[at] = (*this)({row, width_});
    }
}

}  // namespace siding

// A language of statements. The host reads `let`, `if … then` and blocks, and siding the
// expressions between them.

#include <siding/siding.hpp>

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

namespace {

class Script {
public:
    Script(const siding::Grammar& grammar, std::string_view text) : parser_(grammar), text_(text) {}

    void list() {
        std::size_t blocks = 0;
        while (skip_space() < text_.size()) {
            if (blocks > 0 && accept("}")) {
                std::cout << std::string(2 * --blocks, ' ') << "end";
            } else if (accept("if")) {
                std::cout << std::string(2 * blocks++, ' ') << "if " << expression();
                expect("then");
                expect("{");
            } else if (!assignment(blocks)) {
                at_ = std::min(text_.find('\n', at_), text_.size());  // go on at the next line
            }
            std::cout << '\n';
        }
        if (blocks > 0) {
            expect("}");
        }
        std::cout << siding::render(faults_, text_, {.file = "script.txt"});
    }

private:
    std::string expression() {
        const siding::Tree& tree = parser_.parse_prefix(text_, at_);
        at_ = tree.root().span().end;
        faults_.insert(faults_.end(), tree.diagnostics().begin(), tree.diagnostics().end());
        return siding::to_sexpr(tree);
    }

    bool expect(const std::string& word) {
        if (accept(word)) {
            return true;
        }
        const auto at = static_cast<std::uint32_t>(at_);
        faults_.push_back({siding::Diagnostic::Code::custom, {at, at}, "expected `" + word + '`'});
        return false;
    }

    bool assignment(std::size_t blocks) {
        if (!expect("let")) {
            return false;
        }
        std::cout << std::string(2 * blocks, ' ') << "let " << expression();
        if (!expect("=")) {
            return false;
        }
        std::cout << " be " << expression();
        return expect(";");
    }

    std::size_t skip_space() {
        at_ = std::min(text_.find_first_not_of(" \n", at_), text_.size());
        return at_;
    }

    bool accept(std::string_view word) {
        const bool is_next = text_.substr(skip_space()).starts_with(word);
        at_ += is_next ? word.size() : 0;
        return is_next;
    }

    siding::Parser parser_;
    std::string_view text_;
    std::size_t at_ = 0;
    std::vector<siding::Diagnostic> faults_;
};

}  // namespace

int main() {
    siding::GrammarSpec spec = siding::Grammar::builtin("math").value().spec();
    spec.reserved = {"let", "if", "then"};
    const siding::Grammar grammar = siding::Grammar::build(spec).value();

    Script{grammar, "let r = 2 + 1;\n"
                    "if r > 2 then {\n"
                    "  let area = pi * r^2;\n"
                    "  let half = (area / 2;\n"
                    "  let side = r r;\n"
                    "}\n"}
        .list();
}

// muParser, for context only: it converts numbers, looks up names, folds constants, writes
// bytecode and runs it once, and keeps no spans.
#pragma once

#include <muParser.h>

#include <string>
#include <string_view>

namespace bench {

class MuParser {
public:
    MuParser() {
        parser_.SetVarFactory([](const char*, void* value) { return static_cast<double*>(value); },
                              &every_variable_);
    }

    MuParser(const MuParser&) = delete;
    MuParser& operator=(const MuParser&) = delete;
    ~MuParser() = default;

    /// False if the text is not in muParser's language. It compiles at the first evaluation.
    bool compile(std::string_view text) {
        try {
            parser_.SetExpr(text_.assign(text));
            parser_.Eval();
            return true;
        } catch (const mu::Parser::exception_type&) {
            return false;
        }
    }

private:
    mu::Parser parser_;
    std::string text_;
    double every_variable_ = 1.5;
};

}  // namespace bench

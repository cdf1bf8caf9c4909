// Where a number ends.

#include "lex/lexer.hpp"

#include "text/unicode.hpp"

namespace siding::detail {

[[gnu::flatten]] std::size_t Lexer::number_end(std::size_t at) const {
    const NumberSpec& numbers = tables_->spec.numbers;
    const bool leading_dot = numbers.fractions && text_[at] == '.';
    if (!numbers.enabled || !is_digit(peek(leading_dot ? at + 1 : at))) {
        return at;
    }
    const unsigned base = text_[at] == '0' ? base_of(peek(at + 1), numbers) : 10;
    const bool is_hex_float = base == 16 && numbers.hex_floats;
    const std::size_t first_digit = at + (is_hex_float && peek(at + 2) == '.' ? 3 : 2);
    std::size_t end = 0;
    if (base == 10 || digit_value(peek(first_digit)) >= base) {
        end = float_end(at, 10);
    } else {
        end = is_hex_float ? float_end(at + 2, base) : digits_end(at + 2, base);
    }
    while (tables_->number_suffixes[static_cast<unsigned char>(peek(end))]) {
        ++end;
    }
    return end;
}

std::size_t Lexer::float_end(std::size_t at, unsigned base) const {
    at = digits_end(at, base);
    const bool has_fractions = base == 16 || tables_->spec.numbers.fractions;
    if (has_fractions && peek(at) == '.' && dot_belongs_to_number(at, base)) {
        at = digits_end(at + 1, base);
    }
    return exponent_end(at, base);
}

std::size_t Lexer::digits_end(std::size_t at, unsigned base) const {
    const std::string& separator = tables_->spec.numbers.separator;
    while (digit_value(peek(at)) < base) {
        ++at;
        if (!separator.empty() && peek(at) == separator[0] && digit_value(peek(at + 1)) < base) {
            ++at;
        }
    }
    return at;
}

std::size_t Lexer::exponent_end(std::size_t at, unsigned base) const {
    const auto letter = static_cast<char>(peek(at) | ' ');
    if (base == 16 ? letter != 'p' : letter != 'e' || !tables_->spec.numbers.exponents) {
        return at;
    }
    const std::size_t digits = at + (peek(at + 1) == '+' || peek(at + 1) == '-' ? 2 : 1);
    return is_digit(peek(digits)) ? digits_end(digits, 10) : at;
}

// With no digit after it, the dot yields to an operator such as `..`, and to `.` before a name.
[[gnu::noinline]] bool Lexer::dot_belongs_to_number(std::size_t dot, unsigned base) const {
    const std::size_t after = dot + 1;
    if (digit_value(peek(after)) < base) {
        return true;
    }
    const std::size_t fixed_end = longest_fixed_text(dot).end;
    if (fixed_end != after) {
        return fixed_end == dot;
    }
    const std::size_t name_end = identifier_end(after);
    const std::string_view name = text_.substr(after, name_end - after);
    return exponent_end(after, base) > after ||
           name.find_first_not_of(tables_->spec.numbers.suffixes) == std::string_view::npos;
}

}  // namespace siding::detail

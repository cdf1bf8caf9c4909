// Both languages in Boost.Spirit X3, with a rule for each level. No attributes are built: the
// actions write nodes directly. Each lexeme skips the space after it, which is faster than a
// skipper that runs again before every alternative.
#include "peers/peers.hpp"

#include <boost/spirit/home/x3.hpp>

#include <array>
#include <cstdint>
#include <utility>

namespace bench::spirit {
namespace {

namespace x3 = boost::spirit::x3;
using enum Symbol;
using x3::lit;
using x3::raw;

/// Finds an operator's operands among the nodes already written.
class Builder {
public:
    Builder(const char* text, Node* nodes) : text_(text), out_(nodes) {}

    [[nodiscard]] std::size_t size() const { return out_.size(); }

    void binary(Symbol symbol) { out_.add(Form::infix, symbol, start_of(before(last()))); }

    /// `begin` and `end` enclose the text matched: all but the left operand, if there is one.
    template <Form Kind>
    void add(Symbol symbol, const char* begin, const char* end) {
        if constexpr (Kind == Form::atom) {
            out_.add_atom(symbol, offset(begin), offset(end));
        } else if constexpr (Kind == Form::group) {
            out_.add(Kind, symbol, {offset(begin), out_[last()].first}, offset(end));
        } else if constexpr (Kind == Form::prefix) {
            out_.add(Kind, symbol, {offset(begin), out_[last()].first});
        } else if constexpr (Kind == Form::suffix) {
            out_.add(Kind, symbol, start_of(operand_before(begin)), offset(end));
        } else {
            const std::size_t left = operand_before(begin);
            out_.add(left == before(last()) ? Form::infix : Kind, symbol, start_of(left));
        }
    }

private:
    [[nodiscard]] std::size_t last() const { return out_.size() - 1; }
    [[nodiscard]] std::size_t before(std::size_t node) const { return out_[node].first - 1; }

    [[nodiscard]] Start start_of(std::size_t node) const {
        return {out_[node].begin, out_[node].first};
    }

    std::size_t operand_before(const char* at) const {
        std::size_t node = last();
        while (out_[node].begin >= offset(at)) {
            node = before(node);
        }
        return node;
    }

    std::uint32_t offset(const char* at) const { return static_cast<std::uint32_t>(at - text_); }

    const char* text_;
    NodeWriter out_;
};

template <Form Kind, Symbol Name>
constexpr auto node(const auto& parser) {
    return raw[parser][([](auto& context) {
        const auto& range = x3::_attr(context);
        x3::get<Builder>(context).template add<Kind>(Name, range.begin(), range.end());
    })];
}

/// Byte by byte, which is faster than X3's loop over a string.
template <Symbol Name>
constexpr auto token() {
    return []<std::size_t... At>(std::index_sequence<At...>) {
        return (... >> lit(spelling(Name)[At]));
    }(std::make_index_sequence<spelling(Name).size()>{});
}

template <Symbol Name>
constexpr auto binary(const auto& parser) {
    return parser[([](auto& context) { x3::get<Builder>(context).binary(Name); })];
}

/// One of the operators and its right operand. A shorter operator that steals the start of a
/// longer one finds no operand, and gives way.
template <Symbol... Names>
constexpr auto infix(const auto& right) {
    return (binary<Names>(token<Names>() >> right) | ...);
}

template <Symbol... Names>
constexpr auto prefix(const auto& right) {
    return (node<Form::prefix, Names>(token<Names>() >> right) | ...);
}

template <Symbol... Names>
constexpr auto chain(const auto& right) {
    const auto links = *((token<Names>() | ...) >> right);
    return (node<Form::chain, Names>(token<Names>() >> right >> links) | ...);
}

/// X3's own character classes call the C library, and its sets are not constants.
template <char... Bounds>
struct Ranges : x3::char_parser<Ranges<Bounds...>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    static constexpr std::array<bool, 256> members = [] {
        constexpr std::array bounds{static_cast<std::size_t>(Bounds)...};
        std::array<bool, 256> table{};
        for (std::size_t pair = 0; pair < bounds.size(); pair += 2) {
            for (std::size_t byte = bounds[pair]; byte <= bounds[pair + 1]; ++byte) {
                table[byte] = true;
            }
        }
        return table;
    }();

    bool test(char byte, const auto& /*context*/) const {
        return members[static_cast<unsigned char>(byte)];
    }
};

constexpr Ranges<' ', ' ', '\t', '\r'> space;
constexpr Ranges<'0', '9'> digit;
constexpr Ranges<'0', '9', 'a', 'f', 'A', 'F'> hex_digit;
constexpr Ranges<'a', 'z', 'A', 'Z', '_', '_'> letter;
constexpr Ranges<'a', 'z', 'A', 'Z', '_', '_', '0', '9'> name_byte;
constexpr auto name = letter >> *name_byte;

constexpr auto number_of(const auto& decimals, const auto& hexes) {
    const auto exponent = (lit('e') | 'E') >> -(lit('+') | '-') >> decimals;
    return (lit('0') >> (lit('x') | 'X') >> hexes) |
           (((decimals >> -('.' >> -decimals)) | ('.' >> decimals)) >> -exponent);
}

std::size_t run(const auto& parser, std::string_view text, Node* nodes) {
    const char* at = text.data();
    const char* const stop = at + text.size();
    Builder builder{at, nodes};
    return x3::parse(at, stop, x3::with<Builder>(builder)[parser]) && at == stop ? builder.size()
                                                                                 : 0;
}

// X3 is recursive descent, and tags its rules with classes that are never defined.
// NOLINTBEGIN(misc-no-recursion,bugprone-forward-declaration-namespace)
namespace math {

constexpr x3::rule<class Primary> primary{"primary"};
constexpr x3::rule<class Unary> unary{"unary"};
constexpr x3::rule<class Product> product{"product"};
constexpr x3::rule<class Sum> sum{"sum"};
constexpr x3::rule<class Expression> expression{"expression"};

constexpr auto gap = *space;
constexpr auto inner = gap >> expression;

constexpr auto separated(const auto& one) {
    return +one >> *('_' >> +one);
}

constexpr auto suffix =
    node<Form::suffix, open_paren>('(' >> gap >> -(expression >> *(',' >> inner)) >> ')') |
    node<Form::suffix, open_bracket>('[' >> inner >> ']') |
    node<Form::suffix, bang>('!' >> !lit('='));

constexpr auto
    primary_def = (node<Form::atom, identifier>(name) |
                   node<Form::group, open_paren>('(' >> inner >> ')') |
                   node<Form::atom, number>(number_of(separated(digit), separated(hex_digit)))) >>
                  gap >> *(suffix >> gap);
constexpr auto unary_def =
    (primary >> -infix<caret, star_star>(gap >> unary)) | prefix<minus, plus>(gap >> unary);
constexpr auto product_def = unary >> *infix<star, slash, percent>(gap >> unary);
constexpr auto sum_def = product >> *infix<plus, minus>(gap >> product);
constexpr auto expression_def =
    sum >> -chain<less_equal, less, greater_equal, greater, equal, not_equal>(gap >> sum) >>
    -node<Form::infix, question>('?' >> inner >> ':' >> inner);

BOOST_SPIRIT_DEFINE(primary, unary, product, sum, expression)

}  // namespace math

namespace c {

constexpr x3::rule<class Comment> comment{"comment"};
constexpr x3::rule<class Primary> primary{"primary"};
constexpr x3::rule<class Unary> unary{"unary"};
constexpr x3::rule<class Product> product{"product"};
constexpr x3::rule<class Sum> sum{"sum"};
constexpr x3::rule<class Shift> shift{"shift"};
constexpr x3::rule<class Relation> relation{"relation"};
constexpr x3::rule<class Equality> equality{"equality"};
constexpr x3::rule<class BitAnd> bit_and{"bit_and"};
constexpr x3::rule<class BitXor> bit_xor{"bit_xor"};
constexpr x3::rule<class BitOr> bit_or{"bit_or"};
constexpr x3::rule<class Conjunction> conjunction{"conjunction"};
constexpr x3::rule<class Disjunction> disjunction{"disjunction"};
constexpr x3::rule<class Conditional> conditional{"conditional"};
constexpr x3::rule<class Assignment> assignment{"assignment"};
constexpr x3::rule<class Expression> expression{"expression"};

constexpr auto gap = *space >> *('/' >> comment >> *space);
constexpr auto inner = gap >> expression;
constexpr Ranges<'u', 'u', 'U', 'U', 'l', 'l', 'L', 'L', 'f', 'f', 'F', 'F'> number_suffix;

constexpr auto quoted(char quote) {
    return quote >> *(('\\' >> x3::char_) | (x3::char_ - quote - '\n')) >> quote;
}

constexpr auto suffix = node<Form::suffix, open_paren>(
                            '(' >> gap >> -(assignment >> *(',' >> gap >> assignment)) >> ')') |
                        node<Form::suffix, open_bracket>('[' >> inner >> ']') |
                        node<Form::suffix, arrow>(token<arrow>() >> gap >> name) |
                        node<Form::suffix, dot>('.' >> gap >> name) |
                        node<Form::suffix, increment>(token<increment>()) |
                        node<Form::suffix, decrement>(token<decrement>());

constexpr auto comment_def = ('*' >> *(x3::char_ - "*/") >> "*/") | ('/' >> *(x3::char_ - '\n'));
constexpr auto primary_def =
    (node<Form::atom, identifier>(name) | node<Form::group, open_paren>('(' >> inner >> ')') |
     node<Form::atom, number>(number_of(+digit, +hex_digit) >> *number_suffix) |
     node<Form::atom, string>(quoted('"')) | node<Form::atom, character>(quoted('\''))) >>
    gap >> *(suffix >> gap);
constexpr auto unary_def =
    prefix<size_of>(!name_byte >> gap >> unary) | primary |
    prefix<bang, star, ampersand, decrement, minus, tilde, increment, plus>(gap >> unary);
constexpr auto product_def = unary >> *infix<star, slash, percent>(gap >> unary);
constexpr auto sum_def = product >> *infix<plus, minus>(gap >> product);
constexpr auto shift_def = sum >> *infix<shift_left, shift_right>(gap >> sum);
constexpr auto relation_def = shift >>
                              *infix<less_equal, less, greater_equal, greater>(gap >> shift);
constexpr auto equality_def = relation >> *infix<equal, not_equal>(gap >> relation);
constexpr auto bit_and_def = equality >> *infix<ampersand>(!lit('&') >> gap >> equality);
constexpr auto bit_xor_def = bit_and >> *infix<caret>(gap >> bit_and);
constexpr auto bit_or_def = bit_xor >> *infix<bar>(!lit('|') >> gap >> bit_xor);
constexpr auto conjunction_def = bit_or >> *infix<and_and>(gap >> bit_or);
constexpr auto disjunction_def = conjunction >> *infix<or_or>(gap >> conjunction);
constexpr auto conditional_def = disjunction >> -node<Form::infix, question>('?' >> inner >> ':' >>
                                                                             gap >> conditional);
constexpr auto assignment_def = conditional >>
                                -infix<assign, plus_assign, minus_assign, star_assign, slash_assign,
                                       percent_assign, caret_assign, ampersand_assign, bar_assign,
                                       shift_left_assign, shift_right_assign>(gap >> assignment);
constexpr auto expression_def = assignment >> *infix<comma>(gap >> assignment);

BOOST_SPIRIT_DEFINE(comment, primary, unary, product, sum, shift, relation, equality, bit_and,
                    bit_xor, bit_or, conjunction, disjunction, conditional, assignment, expression)

}  // namespace c
// NOLINTEND(misc-no-recursion,bugprone-forward-declaration-namespace)

}  // namespace
}  // namespace bench::spirit

std::size_t bench::spirit_math(std::string_view text, Node* nodes) {
    return spirit::run(spirit::math::inner, text, nodes);
}

std::size_t bench::spirit_c(std::string_view text, Node* nodes) {
    return spirit::run(spirit::c::inner, text, nodes);
}

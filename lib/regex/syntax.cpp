#include "regex/syntax.hpp"

#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <string>
#include <utility>

namespace siding::detail {
namespace {

using Kind = RegexStep::Kind;

constexpr std::size_t unbounded = SIZE_MAX;

CharacterSet only(char32_t point) {
    return {{point, point + 1}};
}

CharacterSet normalised(CharacterSet ranges) {
    std::ranges::sort(ranges);
    CharacterSet set;
    for (const CharacterRange range : ranges) {
        if (!set.empty() && range.begin <= set.back().end) {
            set.back().end = std::max(set.back().end, range.end);
        } else if (range.begin < range.end) {
            set.push_back(range);
        }
    }
    return set;
}

CharacterSet complement(const CharacterSet& set) {
    CharacterSet gaps{{0, characters_end}};
    for (const CharacterRange range : normalised(set)) {
        gaps.back().end = range.begin;
        gaps.push_back({range.end, characters_end});
    }
    return normalised(gaps);
}

CharacterSet in_both_cases(const CharacterSet& set) {
    CharacterSet both = set;
    for (const CharacterRange range : set) {
        for (const char32_t a : {U'a', U'A'}) {
            const char32_t first = std::max(range.begin, a);
            const char32_t last = std::min<char32_t>(range.end - 1, a + 25);
            if (first <= last) {
                both.push_back({first ^ 0x20U, (last ^ 0x20U) + 1});
            }
        }
    }
    return both;
}

CharacterSet line_ends() {
    return {{'\n', '\n' + 1}, {'\r', '\r' + 1}, {0x2028, 0x202A}};
}

/// `\d`, `\w` or `\s`, by its letter. Else empty.
CharacterSet named_set(char32_t letter) {
    switch (letter) {
    case 'd':
        return {{'0', '9' + 1}};
    case 'w':
        return {{'0', '9' + 1}, {'A', 'Z' + 1}, {'_', '_' + 1}, {'a', 'z' + 1}};
    case 's':
        return {{'\t', '\r' + 1}, {' ', '!'},       {0xA0, 0xA1},     {0x1680, 0x1681},
                {0x2000, 0x200B}, {0x2028, 0x202A}, {0x202F, 0x2030}, {0x205F, 0x2060},
                {0x3000, 0x3001}, {0xFEFF, 0xFF00}};
    default:
        return {};
    }
}

class RegexReader {
public:
    RegexReader(std::string_view source, bool ignore_case)
        : source_(source), ignore_case_(ignore_case) {}

    Result<RegexProgram> run() && {
        while (!error_ && at_ < source_.size()) {
            item_ = at_;
            read_item();
            check_size(code().size());
        }
        if (groups_.size() > 1) {
            item_ = groups_.back().opener;
            fail("this `(` is never closed");
        }
        if (error_) {
            return *std::move(error_);
        }
        end_alternatives();
        return std::move(program_);
    }

private:
    struct Group {
        std::size_t opener = 0;       ///< in the source
        std::size_t begin = 0;        ///< in the code, as are the rest
        std::size_t alternative = 0;  ///< where the one in hand begins
        std::vector<std::size_t> exits{};
    };

    std::vector<RegexStep>& code() { return program_.code; }

    static std::int32_t distance(std::size_t from, std::size_t to) {
        return static_cast<std::int32_t>(to) - static_cast<std::int32_t>(from);
    }

    bool take(std::string_view text) {
        const bool found = source_.substr(at_).starts_with(text);
        at_ += found ? text.size() : 0;
        return found;
    }

    char32_t take_character() {
        if (at_ == source_.size()) {
            fail("the regex ends in the middle of this");
            return 0;
        }
        const Character character = character_at(source_, at_);
        at_ += character.size;
        if (!character.valid) {
            fail("it is not UTF-8");
        }
        return character.point;
    }

    /// Of at most `digits` digits. One that overflows counts as the greatest.
    std::optional<std::size_t> take_number(int base, std::size_t digits = unbounded) {
        const std::string_view text = source_.substr(at_, digits);
        std::uint32_t number = UINT32_MAX - 1;
        const auto read = std::from_chars(text.data(), text.data() + text.size(), number, base);
        const auto size = static_cast<std::size_t>(read.ptr - text.data());
        if (size == 0 || (digits != unbounded && size != digits)) {
            return std::nullopt;
        }
        at_ += size;
        return number;
    }

    void fail(const std::string& why) {
        if (!error_) {
            error_ = {Error::Kind::grammar,
                      "at " + backquoted(source_.substr(item_), 16) + ": " + why};
        }
    }

    void check_size(std::size_t size) {
        if (!error_ && size > RegexProgram::max_size) {
            error_ = {Error::Kind::limit,
                      "with its repeats written out, a regex may have at most " +
                          counted(RegexProgram::max_size, "element")};
        }
    }

    void read_item() {
        const std::optional<std::size_t> operand = std::exchange(repeatable_, std::nullopt);
        switch (const char32_t point = take_character()) {
        case '(':
            open_group();
            break;
        case ')':
            close_group();
            break;
        case '|':
            next_alternative();
            break;
        case '*':
        case '+':
        case '?':
            repeat(operand, point == '+' ? 1 : 0, point == '?' ? 1 : unbounded);
            break;
        case '{':
            read_count(operand);
            break;
        case '^':
        case '$':
            fail("an anchor has no place in a lexeme; for the character, put `\\` before it");
            break;
        case '[':
            read_class();
            break;
        case '.':
            add(complement(line_ends()));
            break;
        default:
            add(folded(point == '\\' ? read_escape() : only(point)));
        }
    }

    [[nodiscard]] CharacterSet folded(const CharacterSet& set) const {
        return normalised(ignore_case_ ? in_both_cases(set) : set);
    }

    void add(const CharacterSet& set) {
        const auto [entry, added] = set_ids_.emplace(set, program_.sets.size());
        if (added) {
            program_.sets.push_back(set);
        }
        repeatable_ = code().size();
        code().push_back({Kind::take, static_cast<std::int32_t>(entry->second)});
    }

    // Groups.

    void open_group() {
        if (take("?=") || take("?!") || take("?<=") || take("?<!")) {
            fail("looking ahead or behind is not supported");
        } else if (take("?<")) {
            while (!error_ && !take(">")) {
                take_character();
            }
        } else if (!take("?:") && take("?")) {
            fail("a group starts with `(`, `(?:` or `(?<name>`");
        }
        groups_.push_back({item_, code().size(), code().size()});
        check_size(groups_.size());
    }

    void next_alternative() {
        Group& group = groups_.back();
        code().insert(code().begin() + static_cast<std::ptrdiff_t>(group.alternative),
                      {Kind::fork, distance(group.alternative, code().size() + 2)});
        group.exits.push_back(code().size());
        code().push_back({Kind::jump});
        group.alternative = code().size();
    }

    void end_alternatives() {
        for (const std::size_t exit : groups_.back().exits) {
            code()[exit].operand = distance(exit, code().size());
        }
    }

    void close_group() {
        if (groups_.size() == 1) {
            fail("this `)` closes nothing");
            return;
        }
        end_alternatives();
        repeatable_ = groups_.back().begin;
        groups_.pop_back();
    }

    // Repeats.

    void read_count(std::optional<std::size_t> operand) {
        const auto least = take_number(10);
        const auto most = take(",") ? take_number(10).value_or(unbounded) : least;
        if (!least || !take("}")) {
            fail("expected a count such as `{2}` or `{2,5}`; for the character, write `\\{`");
        } else if (*most < *least) {
            fail("the greater count must come last");
        } else {
            repeat(operand, *least, *most);
        }
    }

    void repeat(std::optional<std::size_t> operand, std::size_t least, std::size_t most) {
        if (!operand) {
            fail("there is nothing to repeat; for the character, put `\\` before it");
        } else if (take("?")) {
            fail("a lazy repeat is not supported, since a lexeme is always the longest match");
        }
        check_size(most == unbounded ? least : most);
        if (error_) {
            return;
        }
        const std::vector<RegexStep> body{code().begin() + static_cast<std::ptrdiff_t>(*operand),
                                          code().end()};
        const std::size_t copies = most == unbounded ? std::max<std::size_t>(least, 1) : most;
        check_size(copies * body.size());
        code().resize(*operand);
        for (std::size_t copy = 0; !error_ && copy < copies; ++copy) {
            if (copy >= least) {
                const std::size_t rest = (copies - copy) * (body.size() + 1);
                code().push_back({Kind::fork, distance(0, rest + (most == unbounded ? 1 : 0))});
            }
            code().insert(code().end(), body.begin(), body.end());
        }
        if (most == unbounded) {
            code().push_back({Kind::fork, distance(body.size(), 0)});
        }
    }

    // Characters.

    void read_class() {
        const bool negated = take("^");
        const auto read_member = [&] {
            if (take("\\b")) {
                return only('\b');
            }
            return take("\\") ? read_escape() : only(take_character());
        };
        const auto is_single = [](const CharacterSet& set) {
            return set.size() == 1 && set[0].begin + 1 == set[0].end;
        };
        CharacterSet set;
        while (!error_ && !take("]")) {
            if (at_ == source_.size()) {
                fail("this `[` is never closed");
            }
            CharacterSet member = read_member();
            if (is_single(member) && !source_.substr(at_).starts_with("-]") && take("-")) {
                const CharacterSet last = read_member();
                if (!is_single(last) || last[0].begin < member[0].begin) {
                    fail("a range must rise from one character to another");
                    return;
                }
                member[0].end = last[0].end;
            }
            set.insert(set.end(), member.begin(), member.end());
        }
        add(negated ? complement(folded(set)) : folded(set));
    }

    CharacterSet read_escape() {
        constexpr std::string_view controls = "tnvfr";  // in the order of their codes
        const char32_t letter = take_character();
        if (letter >= ascii_end || letter == '_' || !is_identifier_continue(letter)) {
            return only(letter);
        }
        if (const CharacterSet set = named_set(letter | 0x20U); !set.empty()) {
            return letter >= 'a' ? set : complement(set);
        }
        if (const std::size_t nth = controls.find(static_cast<char>(letter));
            nth != std::string_view::npos) {
            return only(static_cast<char32_t>('\t' + nth));
        }
        if (letter == 'x' || letter == 'u') {
            return only(read_code(letter));
        }
        if (letter == '0' || letter == 'c') {
            return only(letter == '0' ? read_octal() : read_control());
        }
        fail(why_unsupported(static_cast<char>(letter)));
        return {};
    }

    /// After `\0`, up to two more digits belong to the code, as in C.
    char32_t read_octal() {
        const auto two_digits = take_number(8, 2);
        return static_cast<char32_t>(two_digits ? *two_digits : take_number(8, 1).value_or(0));
    }

    char32_t read_control() {
        const char32_t name = take_character();
        if (name < '@' || name > 'z' || name == '`') {
            fail(R"(`\c` needs a letter, as in `\cJ`; for a backslash and a `c`, write `\\c`)");
        }
        return name % 32;
    }

    static std::string why_unsupported(char letter) {
        if (is_digit(letter) || letter == 'k') {
            return "a backreference is not regular; for a character's code, write `\\x41`";
        }
        if (letter == 'p' || letter == 'P') {
            return "Unicode's properties are not supported; list the ranges";
        }
        return letter == 'b' || letter == 'B' ? "an anchor has no place in a lexeme"
                                              : "there is no such escape";
    }

    char32_t read_code(char32_t letter) {
        const bool braced = letter == 'u' && take("{");
        const std::size_t digits = letter == 'x' ? 2 : 4;
        const auto point = take_number(16, braced ? unbounded : digits);
        if (!point || *point >= characters_end || (braced && !take("}"))) {
            fail("expected a character's code, as in `\\x41`, `\\u0041` or `\\u{41}`");
            return 0;
        }
        const std::size_t after_first = at_;
        if (*point >> 10U == 0xD800U >> 10U && take("\\u")) {
            if (const auto low = take_number(16, 4); low && *low >> 10U == 0xDC00U >> 10U) {
                return static_cast<char32_t>(0x10000 + ((*point & 0x3FFU) << 10U) +
                                             (*low & 0x3FFU));
            }
        }
        at_ = after_first;
        return static_cast<char32_t>(*point);
    }

    std::string_view source_;
    bool ignore_case_;
    std::size_t at_ = 0;
    std::size_t item_ = 0;                   // where the item in hand starts
    std::optional<std::size_t> repeatable_;  // where the code of the last character or group starts
    std::vector<Group> groups_{1};
    std::map<CharacterSet, std::size_t> set_ids_;
    RegexProgram program_;
    std::optional<Error> error_;
};

}  // namespace

bool contains(const CharacterSet& set, char32_t point) {
    const auto range = std::ranges::upper_bound(set, point, {}, &CharacterRange::end);
    return range != set.end() && range->begin <= point;
}

CharacterSet in_any_case(char32_t folded, Folding folding) {
    CharacterSet set = folding == Folding::none ? only(folded) : in_both_cases(only(folded));
    for (const char32_t point : folding == Folding::unicode ? unfold_case(folded) : U"") {
        set.push_back({point, point + 1});
    }
    return normalised(set);
}

std::string escaped(std::string_view text) {
    std::string source;
    for (const char c : text) {
        source.append(!is_ascii(c) || is_identifier_continue(static_cast<char32_t>(c)) ? 0 : 1,
                      '\\') += c;
    }
    return source;
}

Result<RegexProgram> read_regex(std::string_view source, bool ignore_case) {
    if (source.size() > RegexProgram::max_size) {
        return Error{Error::Kind::limit,
                     "a regex may have at most " + counted(RegexProgram::max_size, "byte")};
    }
    return RegexReader{source, ignore_case}.run();
}

}  // namespace siding::detail

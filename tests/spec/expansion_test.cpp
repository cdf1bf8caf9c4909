#include "support/rows.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace {

using namespace siding;

std::string file_of(const std::string& members) {
    return R"({"version": 1, )" + members + '}';
}

/// The grammar written out, or its fault.
std::string outcome(const Result<Grammar>& grammar) {
    return grammar ? grammar.value().to_json() : grammar.error().message;
}

std::string outcome(const std::string& members) {
    return outcome(Grammar::from_json(file_of(members)));
}

std::string written(const std::string& members) {
    return Grammar::from_json(file_of(members)).value().to_json();
}

class Folder {
public:
    Folder() { std::filesystem::create_directories(path_); }
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    Folder(Folder&&) = delete;
    Folder& operator=(Folder&&) = delete;
    ~Folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    void add(const std::string& name, const std::string& members) const {
        std::ofstream{path_ / name} << file_of(members);
    }

    /// Of a further file, without its path.
    [[nodiscard]] std::string outcome_of(const std::string& members) const {
        add("new.json", members);
        const std::string path = (path_ / "new.json").string();
        const std::string text = outcome(Grammar::from_file(path));
        return text.starts_with(path) ? text.substr(path.size() + 2) : text;
    }

private:
    std::filesystem::path path_ =
        std::filesystem::temp_directory_path() / ("siding-extends-" + std::to_string(getpid()));
};

TEST_CASE("a template") {
    CHECK(
        outcome(
            R"("keywords": [{"for": ["a", "b"], "each": ["$1", "$1$1"]}, "c", {"for": [], "each": "d"}],
        "atoms": [{"for": [["n", "1"]], "each": {"name": "$1", "regex": "\\$$1$2\\$"}}],
        "levels": [{"for": ["+", "*"], "each": {"operators": [{"for": ["", "="], "each": "_ $1$$1 _"}]}}])") ==
        written(
            R"("keywords": ["a", "aa", "b", "bb", "c"], "atoms": [{"name": "n", "regex": "\\$11\\$"}],
        "levels": [{"operators": ["_ + _", "_ += _"]}, {"operators": ["_ * _", "_ *= _"]}])"));
}

TEST_CASE("a selector") {
    const std::string table =
        R"("closed": ["[ _ ]"], "levels": [{"name": "a", "operators": ["- _", {"pattern": "!  _"}]},
        {"operators": ["_ * _"]}, {"name": "b", "operators": ["_ + _", "_ - _"]}], )";
    CHECK(
        outcome(
            table +
            R"("forbid": [{"in": [{"level": "b", "to": "a", "except": ["_ + _"]}], "bare": ["_ + _", {"level": "closed"}]}],
        "sorts": {"s": [{"for": ["a"], "each": {"level": "$1"}}]})") ==
        written(table +
                R"("forbid": [{"in": ["- _", "! _", "_ * _", "_ - _"], "bare": ["_ + _", "[ _ ]"]}],
        "sorts": {"s": ["- _", "! _"]})"));
}

TEST_CASE("a named regex stands as if in parentheses") {
    const auto regex_of = [](const std::string& regex) {
        return Grammar::from_json(
                   file_of(
                       R"j("regexes": {"a": "{b}|x", "b": "yz", "c": "[|]", "d": "(p|q)", "ab": "k+", "s": "a)j"
                       "\u00a0"
                       R"j("}, "atoms": [{"name": "n", "regex": ")j" +
                       regex + "\"}]"))
            .value()
            .spec()
            .atoms[0]
            .regex;
    };
    CHECK(regex_of("{a}{b}") == "(yz|x)yz");
    CHECK(regex_of("{b}+{c}*{d}{2}{ab}?") == "(yz)+[|]*(p|q){2}(k+)?");
    CHECK(regex_of(R"(\\{b\\}[{b}]\\u{ab}x{2,3})") == R"(\{b\}[{b}]\u{ab}x{2,3})");
    CHECK(regex_of("{s}") == "a\u00a0");
}

TEST_CASE("extending a built-in grammar with nothing gives that grammar") {
    for (const std::string_view name : Grammar::builtin_names()) {
        std::string members = R"("extends": ")";
        members.append(name).append(R"(", "name": ")").append(name).append("\"");
        CHECK(outcome(members) == Grammar::builtin(name).value().to_json());
    }
}

TEST_CASE("extending a file") {
    const Folder folder;
    folder.add(
        "first.json",
        R"("name": "first", "numbers": {"hex": false}, "keywords": ["t"], "regexes": {"r": "a"},
        "atoms": [{"name": "n", "regex": "#{r}"}], "sorts": {"s": ["t"]},
        "levels": [{"name": "a", "operators": ["_ * _", "_ % _"]}, {"name": "b", "operators": ["_ + _"]}],
        "forbid": [{"in": ["_ % _"], "bare": [{"level": "b"}]}])");
    folder.add("c",
               R"("extends": "first.json", "numbers": {"octal": true}, "regexes": {"r": "b"})");
    CHECK(
        folder.outcome_of(
            R"("extends": "./c", "keywords": ["u"], "sorts": {"s": {"label": "l", "members": ["u"]}}, "levels": [
        {"operators": ["_ = _"]},
        {"name": "b", "assoc": "none", "operators": ["_ - _", {"pattern": "_ % _", "name": "mod"}]},
        {"name": "c", "looser_than": "a", "operators": ["_ & _"]},
        {"tighter_than": "c", "operators": ["_ | _"]}])") ==
        written(R"("numbers": {"hex": false, "octal": true}, "keywords": ["t", "u"],
        "atoms": [{"name": "n", "regex": "#b"}], "sorts": {"s": {"label": "l", "members": ["t", "u"]}},
        "levels": [{"name": "a", "operators": ["_ * _"]}, {"operators": ["_ | _"]}, {"name": "c", "operators": ["_ & _"]},
                   {"name": "b", "assoc": "none", "operators": ["_ + _", "_ - _", {"pattern": "_ % _", "name": "mod"}]},
                   {"operators": ["_ = _"]}],
        "forbid": [{"in": ["_ % _"], "bare": ["_ + _", "_ - _", "_ % _"]}])"));
}

TEST_CASE("what is removed leaves the rules about operands too") {
    const Folder folder;
    folder.add("old.json",
               R"("keywords": ["t"], "strings": [{"open": "'"}], "comments": [{"open": "#"}],
        "levels": [{"name": "a", "operators": ["_ [ _,* ]", "_ !"]}, {"name": "b", "operators": ["_ + _", "_ - _"]}],
        "sorts": {"s": ["<string>", "t", "<number>"], "expression": ["<s> [ <s> _,* ]", "<s> + _"]},
        "forbid": [{"in": ["_ !"], "bare": ["_ + _"]}, {"in": ["_ + _"], "bare": [{"level": "b", "except": ["_ - _"]}]}])");
    CHECK(
        folder.outcome_of(
            R"("extends": "old.json", "remove": [{"level": "a"}, "_ - _", "t", "<string>", "#"])") ==
        written(R"("levels": [{"name": "a"}, {"name": "b", "operators": ["_ + _"]}],
        "sorts": {"s": ["<number>"], "expression": ["<s> + _"]}, "forbid": [{"in": ["_ + _"], "bare": ["_ + _"]}])"));
}

TEST_CASE("a fault names the place where it was written") {
    const Folder folder;
    folder.add(
        "a.json",
        R"("levels": [{"name": "a", "operators": ["_ + _", "_ [ _ ]"]}], "regexes": {"r": "x"})");
    folder.add("bad.json", R"("numbers": {"separator": "ab"})");
    folder.add("key.json", R"("closed": [{"patern": "[ _ ]"}])");
    folder.add("in.json", R"("closed": ["[ _ ]", {"pattern": "*", "inside": ["[ _ ]"]}])");
    folder.add("torn.json", "[");
    folder.add("loop.json", R"("extends": "new.json")");
    const std::vector<std::pair<std::string, std::string>> rows{
        {R"("closed": [{"for": ["a", "b"], "each": "$1 [ _ ]"}, "_ !"])",
         "closed[1]: `_ !`: it has an outer operand"},
        {R"("closed": [{"for": ["a", "a"], "each": ["$1 [ _ ]"]}])",
         "closed[0].each[0]: `a [ _ ]`: it is already declared at closed[0].each[0];"},
        {R"("closed": [{"for": ["a"], "each": {"pattern": "$1", "weak": 1}}])",
         "closed[0].each.weak: expected true or false"},
        {R"("closed": [{"for": ["a"], "each": "$2"}])",
         "closed[0].each: `$2` has a `$2`, but the row [\"a\"] of `for` has only 1 text"},
        {R"("closed": [{"for": [1], "each": "a"}])",
         "closed[0].for[0]: expected a string or an array of strings"},
        {R"("closed": [{"for": []}])", "closed[0]: a template has just the keys `for` and `each`"},
        {R"("fragments": [{"level": "close"}])",
         "fragments[0].level: no level has the `name` `close`; did you mean `closed`?"},
        {R"("fragments": [{"level": "closed", "too": "a"}])",
         "fragments[0]: unknown key `too`; did you mean `to`?"},
        {R"("fragments": [{"level": "closed", "except": ["a"]}])",
         "fragments[0].except[0]: no operator of these levels"},
        {R"("fragments": [{"level": "closed"}, "a b"])", "fragments[1]: "},
        {R"("regexes": {"a": "{b}", "b": "x{c}"})", "regexes.b: `regexes` has no `c`"},
        {R"("regexes": {"a": "{b}", "b": "x{a}"})",
         "regexes.b: it uses `a`, which leads back to it"},
        {R"("regexes": {"a": "{a}"})", "regexes.a: it uses itself"},
        {R"("regexes": {"a": "{b}", "b": "x)(y"})", "regexes.b: "},
        {R"("regexes": {"1": "x"})", "regexes.1: a name has ASCII letters"},
        {R"("regexes": {"word": "x"}, "comments": [{"regex": "{wrd}"}])",
         "comments[0].regex: `regexes` has no `wrd`; did you mean `word`?"},
        {R"("sorts": {"s": {"members": [{"for": ["<number>", "_"], "each": "$1"}, "a b"]}})",
         "sorts.s.members[1]: "},
        {R"("extends": "in.json", "remove": ["[ _ ]"])",
         "in.json: closed[1]: `*`: all that it may stand `inside` is removed"},
        {R"("remove": [])", "remove: this key needs `extends`"},
        {R"("extends": 1)", "extends: expected a string"},
        {R"("extends": "pyton")", "extends: no built-in grammar is named `pyton`, nor any file "
                                  "beside this one; did you mean `python`?"},
        {R"("extends": "none.json")", "extends: cannot read "},
        {R"("extends": "../a.json")", "extends: expected the name of a file in the same folder"},
        {R"("extends": "new.json")", "extends: this leads back to `new.json`"},
        {R"("extends": "loop.json")", "loop.json: extends: this leads back to `new.json`"},
        {R"("extends": "torn.json")", "torn.json: line 1, column 16: bad JSON"},
        {R"("extends": "bad.json", "numbers": {"hex": true})", "bad.json: numbers.separator: "},
        {R"("extends": "key.json")", "key.json: closed[0]: unknown key `patern`"},
        {R"("extends": "a.json", "remove": ["_ - _"])",
         "remove[0]: the grammar that this one extends has no `_ - _`"},
        {R"("extends": "a.json", "levels": [{"looser_than": "b"}])",
         "levels[0].looser_than: no level so far has the `name` `b`"},
        {R"("extends": "a.json", "levels": [{"name": "a", "looser_than": "a"}])",
         "levels[0].looser_than: this level has its place already"},
        {R"("extends": "a.json", "levels": [{"name": "a", "assoc": "up"}])",
         "levels[0].assoc: unknown value `up`"},
        {R"("extends": "a.json", "levels": [{"operators": ["_ [ _ : _ ]"]}])",
         "levels[0].operators[0]: `_ [ _ : _ ]`: it clashes with `_ [ _ ]` at a.json: "
         "levels[0].operators[1]: "},
    };
    for (const auto& [members, start] : rows) {
        const std::string fault = folder.outcome_of(members);
        CHECK_MESSAGE(fault.starts_with(start), fault);
    }
    CHECK(outcome(R"("extends": "a.json")")
              .ends_with("only a grammar that is loaded from a file can extend another file"));
}

TEST_CASE("expansion has its limits") {
    std::string doubling = R"("regexes": {"r0": "x")";
    const Folder folder;
    for (int i = 1; i <= 60; ++i) {
        const std::string last = std::to_string(i - 1);
        doubling.append(", \"r")
            .append(std::to_string(i))
            .append("\": \"{r")
            .append(last)
            .append("}{r")
            .append(last)
            .append("}\"");
        folder.add(last, R"("extends": ")" + std::to_string(i) + '"');
    }
    CHECK(outcome(doubling + '}').ends_with("written out, the grammar has more than 16 MiB"));
    CHECK(folder.outcome_of(R"("extends": "0")") ==
          "14: extends: a chain may have at most 16 grammars");

    std::string nested = '"' + std::string(10000, 'a') + '"';
    for (int i = 0; i < 12; ++i) {
        nested.insert(0, R"({"for": ["", "", "", "", "", "", "", ""], "each": )").append("}");
    }
    const auto grammar = Grammar::from_json(file_of("\"keywords\": [" + nested + ']'));
    CHECK(grammar.error().kind == Error::Kind::limit);
}

}  // namespace

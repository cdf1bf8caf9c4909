#include "oracle/cases/operands.hpp"

#include "grammar/pattern.hpp"
#include "text/unicode.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <string_view>
#include <utility>

namespace siding::oracle {
namespace {

using Texts = std::vector<std::string>;

/// All are small, so that by value no power of them is huge. None ends in a hexadecimal `e`, after
/// which C would take a sign.
void add_numbers(Texts& texts, const NumberSpec& numbers) {
    texts.insert(texts.end(), {"2", "0", "10", "2.5", ".5", "2.", "1e1", "1e+1", "2.5E-1", "0xA",
                               "0x1f", "0x1.8p+1", "0o7", "0b10", "1" + numbers.separator + "0"});
    for (const char suffix : numbers.suffixes) {
        texts.push_back(std::string{'2', suffix});
    }
}

/// The content `ab` is hexadecimal too, as that of a blob must be.
void add_strings(Texts& texts, const StringSpec& string) {
    const std::string& close = string.close.empty() ? string.open : string.close;
    const auto add = [&](const std::string& prefix, const std::string& content) {
        texts.push_back(prefix + string.open + content + close);
    };
    add("", "ab");
    add("", "");
    if (string.name == "string") {
        add("", "a + (b,");
    }
    if (!string.escape.empty()) {
        add("", "a" + string.escape + close.front());
        add("", "a" + string.escape + string.escape);
    }
    for (const std::string& prefix : string.prefixes) {
        add(prefix, "ab");
    }
}

void add_names(Texts& texts, const Grammar& grammar) {
    const GrammarSpec& spec = grammar.spec();
    texts.insert(texts.end(), {"xy", "x1", "_x", "X", std::string(40, 'x')});
    for (const char also : spec.identifiers.also_start) {
        texts.push_back(std::string{also, 'x'});
    }
    Texts words = spec.keywords;
    for (const Operator& op : grammar.operators()) {
        for (const std::string_view word : detail::split_words(op.pattern)) {
            words.emplace_back(word);
        }
    }
    for (const auto& alias : spec.aliases) {
        words.push_back(alias.first);
    }
    const auto is_letter = [](char c) { return (c | ' ') >= 'a' && (c | ' ') <= 'z'; };
    for (const std::string& word : words) {
        if (std::ranges::all_of(word, is_letter)) {
            texts.insert(texts.end(), {word + "x", "x" + word, word + "_1"});
        }
    }
}

}  // namespace

bool is_atom(const Grammar& grammar, const std::string& text) {
    const Tree tree = parse(grammar, text);
    return tree.ok() && tree.root().kind() == Node::Kind::atom && tree.root().text() == text;
}

Texts default_operands(const Grammar& grammar, Answer answer) {
    Texts operands;
    const auto offer = [&](std::string_view characters) {
        for (const char character : characters) {
            if (std::string text(1, character); is_atom(grammar, text)) {
                operands.push_back(std::move(text));
            }
        }
    };
    if (answer == Answer::value) {
        offer("2351074");
        return operands;
    }
    offer("abcdefghijklmnopqrstuvw");
    if (operands.empty()) {
        offer("123456789");
    }
    return operands.empty() ? grammar.spec().keywords : operands;
}

Texts sample_atoms(const Grammar& grammar, const Options& options) {
    const GrammarSpec& spec = grammar.spec();
    Texts offered;
    add_numbers(offered, spec.numbers);
    for (const StringSpec& string : spec.strings) {
        add_strings(offered, string);
    }
    // A name has no value, and a keyword or a parameter may have another each time.
    if (options.answer != Answer::value) {
        offered.emplace_back("1234567890");
        offered.insert(offered.end(), spec.keywords.begin(), spec.keywords.end());
        for (const AtomSpec& atom : spec.atoms) {
            offered.push_back(atom.prefix + atom.characters.substr(0, 1));
        }
    }
    if (options.answer != Answer::value || !detail::is_digit(options.operands.front().front())) {
        add_names(offered, grammar);
    }
    Texts samples;
    for (std::string& text : offered) {
        if (std::ranges::count(samples, text) + std::ranges::count(options.operands, text) == 0 &&
            !text.starts_with("error") && text.find_first_of("\r\n") == std::string::npos &&
            is_atom(grammar, text)) {
            samples.push_back(std::move(text));
        }
    }
    return samples;
}

}  // namespace siding::oracle

// tree-sitter's `grammar.json`. Each item has the precedence of the nearest `prec` around it.

#include "import/readers.hpp"
#include "spec/file_text.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"

#include <nlohmann/json.hpp>

#include <set>
#include <utility>

namespace siding::importer {
namespace {

using detail::Json;

/// Null if there is none.
const Json& field(const Json& object, const char* key) {
    static const Json none;
    const auto found = object.find(key);
    return found == object.end() ? none : *found;
}

std::string_view text_of(const Json& object, const char* key) {
    const Json& value = field(object, key);
    return value.is_string() ? std::string_view{value.get_ref<const std::string&>()} : "";
}

class Reader {
public:
    Reader(const Json& file, Rules& rules) : file_(file), rules_(rules) {}

    Fault run() {
        const Json& definitions = field(file_, "rules");
        if (!definitions.is_object()) {
            return detail::fault_at("",
                                    "this JSON has no object `rules`, and so is no grammar.json "
                                    "of tree-sitter; `tree-sitter generate` writes one in src/");
        }
        rules_.name = text_of(file_, "name");
        read_precedences();
        for (const Json& external : field(file_, "externals")) {
            externals_.insert(text_of(external, "name"));
        }
        const auto& entries = definitions.get_ref<const Json::object_t&>();
        for (auto entry = entries.begin(); entry != entries.end() && goes_on(); ++entry) {
            read_rule(entry->first, entry->second);
        }
        if (const auto word = rules_.find(text_of(file_, "word"))) {
            rules_[*word].kind = Symbol::Kind::identifier;
        }
        return fault_;
    }

private:
    /// What the nearest `prec` around a node says.
    struct Node {
        const Json* json = nullptr;
        RankId rank = RankId::none;
    };

    /// A node that is still to be added to a symbol, as one alternative.
    struct Task {
        Node node;
        SymbolId symbol{};
        bool is_member = false;  // of a choice; if it is one too, it stays whole
    };

    [[nodiscard]] bool goes_on() const { return !fault_ && !rules_.is_too_large(); }

    void fail(const std::string& what) {
        if (!fault_) {
            fault_ = detail::fault_at(detail::member("rules", detail::excerpt(rules_[rule_].name)),
                                      what);
        }
    }

    /// Scale 0 is that of numbers.
    void read_precedences() {
        constexpr std::size_t max_scales = 64;  // for one name; each rank holds a copy of them
        std::size_t scale = 0;
        for (const Json& list : field(file_, "precedences")) {
            ++scale;
            std::int64_t height = 0;
            for (const Json& entry : list) {
                auto& heights = text_of(entry, "type") == "SYMBOL"
                                    ? by_rule_[text_of(entry, "name")]
                                    : by_name_[text_of(entry, "value")];
                if (--height; heights.size() < max_scales) {
                    heights.emplace(scale, height);
                }
            }
        }
    }

    RankId rank_of(const Json& value, std::optional<Assoc> assoc) {
        Rank rank{by_rule_[rule_name_], assoc};
        if (value.is_string()) {
            const auto& heights = by_name_[value.get_ref<const std::string&>()];
            rank.heights.insert(heights.begin(), heights.end());
        } else if (value.is_number_integer()) {
            rank.heights.emplace(0, value.get<std::int64_t>());
        } else {
            fail("a precedence must be a whole number or a name");
        }
        return rules_.add(std::move(rank));
    }

    void read_rule(const std::string& name, const Json& definition) {
        rule_ = rules_.named(name);
        rule_name_ = name;
        Node node = unwrapped({&definition, rank_of(0, std::nullopt)});
        const std::string_view type = text_of(*node.json, "type");
        if (type.ends_with("TOKEN")) {
            node.json = &field(*node.json, "content");
        } else if (type != "PATTERN") {
            rules_[rule_].kind = Symbol::Kind::rule;
        }
        for (tasks_ = {{node, rule_}}; !tasks_.empty() && goes_on();) {
            const Task task = tasks_.back();
            tasks_.pop_back();
            add_alternative(task);
        }
    }

    /// The content of a node that only says how to label or to rank it.
    Node unwrapped(Node node) {
        for (; goes_on(); node.json = &field(*node.json, "content")) {
            const std::string_view type = text_of(*node.json, "type");
            if (type == "PREC") {
                node.rank = rank_of(field(*node.json, "value"), rules_[node.rank].assoc);
            } else if (type == "PREC_LEFT" || type == "PREC_RIGHT") {
                node.rank = rank_of(field(*node.json, "value"),
                                    type == "PREC_LEFT" ? Assoc::left : Assoc::right);
            } else if (type == "ALIAS"
                           ? stands_for(*node.json).has_value()
                           : type != "FIELD" && type != "PREC_DYNAMIC" && type != "RESERVED") {
                break;
            }
        }
        return node;
    }

    /// An alias may tell what the grammar cannot: that a word is a name here, or how the external
    /// scanner spells a token.
    std::optional<SymbolId> stands_for(const Json& alias) {
        const std::string_view value = text_of(alias, "value");
        const Json& content = field(alias, "content");
        if (field(alias, "named") == true) {
            const bool is_name = !value.empty() && value == text_of(file_, "word");
            return is_name ? std::optional{rules_.named(value)} : std::nullopt;
        }
        const bool is_external =
            text_of(content, "type") == "SYMBOL" && externals_.contains(text_of(content, "name"));
        return is_external ? std::optional{rules_.word(value)} : std::nullopt;
    }

    std::vector<Node> members_last_first(Node node) {
        const Json& members = field(*node.json, "members");
        if (!members.is_array()) {
            fail("a " + std::string{text_of(*node.json, "type")} + " needs an array `members`");
            return {};
        }
        std::vector<Node> nodes;
        for (std::size_t i = members.size(); i-- > 0;) {
            nodes.push_back({&members[i], node.rank});
        }
        return nodes;
    }

    void add_alternative(const Task& task) {
        const Node whole = unwrapped(task.node);
        if (text_of(*whole.json, "type") == "CHOICE" && !task.is_member) {
            for (const Node member : members_last_first(whole)) {
                tasks_.push_back({member, task.symbol, true});
            }
            return;
        }
        Alternative items;
        for (std::vector<Node> rest{whole}; !rest.empty() && goes_on();) {
            const Node node = unwrapped(rest.back());
            rest.pop_back();
            if (text_of(*node.json, "type") == "SEQ") {
                const std::vector<Node> members = members_last_first(node);
                rest.insert(rest.end(), members.begin(), members.end());
            } else {
                add_items(node, items);
            }
        }
        rules_[task.symbol].alternatives.push_back(std::move(items));
    }

    SymbolId part_for(const Json& json, RankId rank, Symbol::Kind kind) {
        tasks_.push_back({{&json, rank}, rules_.part(rule_, kind)});
        return tasks_.back().symbol;
    }

    void add_items(Node node, Alternative& items) {
        const Json& json = *node.json;
        const std::string_view type = text_of(json, "type");
        const auto add = [&](SymbolId symbol) { items.push_back({symbol, node.rank}); };
        if (type == "STRING" && field(json, "value").is_string()) {
            add(rules_.word(text_of(json, "value")));
        } else if (type == "SYMBOL") {
            add(symbol_named(text_of(json, "name")));
        } else if (type == "PATTERN") {
            add(pattern(text_of(json, "value"),
                        text_of(json, "flags").find('i') != std::string_view::npos));
        } else if (type == "CHOICE") {
            add(part_for(json, node.rank, Symbol::Kind::rule));
        } else if (type == "TOKEN" || type == "IMMEDIATE_TOKEN") {
            add(part_for(field(json, "content"), node.rank, Symbol::Kind::token));
        } else if (type == "REPEAT" || type == "REPEAT1") {
            const SymbolId content =
                part_for(field(json, "content"), node.rank, Symbol::Kind::rule);
            if (type == "REPEAT1") {
                add(content);
            }
            add(rules_.repeat(rule_, {content, node.rank}));
        } else if (const auto symbol = type == "ALIAS" ? stands_for(json) : std::nullopt) {
            add(*symbol);
        } else if (type.empty() || type == "STRING") {
            fail(R"(expected a rule, such as {"type": "STRING", "value": "+"})");
        } else if (type != "BLANK") {
            fail("unknown type of rule " + detail::backquoted(type));
        }
    }

    SymbolId symbol_named(std::string_view name) {
        if (!externals_.contains(name) && !field(file_, "rules").contains(std::string{name})) {
            fail("no rule is named " + detail::backquoted(name));
        }
        return rules_.named(name);
    }

    /// A token, with a definition if the regex is a word, such as `[aA][nN][dD]` or `\+\+`.
    SymbolId pattern(std::string_view regex, bool any_case) {
        constexpr std::string_view special = R"(\^$.|?*+()[]{})";
        const auto is_letter = [](char c) { return (c | ' ') >= 'a' && (c | ' ') <= 'z'; };
        std::string text;
        while (!regex.empty()) {
            std::size_t size = 1;
            if (regex.size() > 3 && regex[0] == '[' && is_letter(regex[1]) &&
                (regex[1] ^ regex[2]) == ' ' && regex[3] == ']') {
                text += static_cast<char>(regex[1] | ' ');
                any_case = true;
                size = 4;
            } else if (regex.size() > 1 && regex[0] == '\\' && !is_letter(regex[1]) &&
                       !detail::is_digit(regex[1])) {
                text += regex[1];
                size = 2;
            } else if (special.find(regex[0]) == std::string_view::npos) {
                text += regex[0];
            } else {
                return rules_.part(rule_, Symbol::Kind::token);
            }
            regex.remove_prefix(size);
        }
        const SymbolId word = rules_.word(text);
        rules_[word].any_case = rules_[word].any_case || any_case;
        return word;
    }

    const Json& file_;
    Rules& rules_;
    std::set<std::string_view> externals_;
    std::map<std::string_view, std::map<std::size_t, std::int64_t>> by_name_;
    std::map<std::string_view, std::map<std::size_t, std::int64_t>> by_rule_;
    SymbolId rule_{};
    std::string_view rule_name_;
    std::vector<Task> tasks_;
    Fault fault_;
};

}  // namespace

Fault read_tree_sitter(std::string_view text, Rules& rules) {
    const Result<Json> file = detail::read_json_file(text, max_depth);
    if (!file) {
        return file.error();
    }
    return Reader{file.value(), rules}.run();
}

}  // namespace siding::importer

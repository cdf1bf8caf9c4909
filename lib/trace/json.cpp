// The trace for programs. docs/schemas/trace.schema.json is its contract.

#include "parse/engine.hpp"
#include "print/heads.hpp"
#include "text/quote.hpp"
#include "text/utf8.hpp"
#include "trace/formats.hpp"
#include "tree/diagnostics.hpp"

#include <ostream>
#include <utility>

namespace siding::detail {
namespace {

using machine::Rule;

/// The token that a rule has just moved, inserted or joined.
const machine::Token& moved_by(Rule rule, const machine::State& after) {
    if (rule >= Rule::missing_before_operator && rule <= Rule::juxtapose_prefix) {
        return after.input().front();
    }
    return after.mode() == machine::Mode::expression ? after.stack().back() : after.output().back();
}

class JsonTrace {
public:
    JsonTrace(std::ostream& out, const TreeData& tree) : out_(out), tree_(tree) {}

    void write() {
        const machine::Juxtapose juxtapose = tree_.tables->juxtapose;
        TokenLog log = tokens_of(tree_);
        text_ = "{\n\"version\":1,\n\"source\":";
        write_string(tree_.source);
        text_ += ",\n\"juxtapose\":{";
        write_edges(juxtapose.left, juxtapose.right);

        begin_array("tokens");
        for (std::size_t index = 0; index < log.tokens.size(); ++index) {
            write_token(log.tokens[index], log.sources[index].span);
        }
        begin_array("steps");
        static_cast<void>(machine::run(machine::State{std::move(log.tokens), juxtapose},
                                       [&](Rule rule, const machine::State& after) {
                                           write_step(rule, moved_by(rule, after));
                                       }));
        begin_array("rpn");
        Heads heads{tree_};
        for (std::uint32_t node = 0; node < tree_.records.size(); ++node) {
            std::string item;
            heads.append_item(item, node);
            if (!item.empty()) {
                begin_element();
                write_string(item);
            }
        }
        begin_array("diagnostics");
        for (const Diagnostic& diagnostic : tree_.diagnostics) {
            begin_element();
            append_json(text_, diagnostic);
        }
        text_ += "]\n}\n";
        flush();
    }

private:
    void flush() {
        out_.write(text_.data(), static_cast<std::streamsize>(text_.size()));
        text_.clear();
    }

    void begin_array(std::string_view key) {
        text_.append(in_array_ ? "],\n\"" : ",\n\"").append(key).append("\":[");
        in_array_ = true;
        has_element_ = false;
    }

    void begin_element() {
        if (text_.size() >= piece_size) {
            flush();
        }
        text_ += std::exchange(has_element_, true) ? ",\n  " : "\n  ";
    }

    void write_string(std::string_view string) {
        text_ += '"';
        while (string.size() > piece_size) {
            append_json_characters(text_, take_piece(string));
            flush();
        }
        append_json_characters(text_, string);
        text_ += '"';
    }

    void write_edges(machine::Edge left, machine::Edge right) {
        for (const auto& [key, edge] :
             {std::pair{"\"left\":", left}, std::pair{",\"right\":", right}}) {
            text_ += key;
            if (!edge.exists() || edge.is_hole()) {
                text_ += edge.is_hole() ? "\"hole\"" : "null";
            } else {
                append_number(text_, edge.precedence());
            }
        }
        text_ += '}';
    }

    void write_token(const machine::Token& token, Span span) {
        begin_element();
        text_ += R"({"text":)";
        write_string(span.in(tree_.source));
        text_ += R"(,"span":)";
        append_json(text_, span);
        text_ += ',';
        write_edges(token.left(), token.right());
    }

    void write_step(Rule rule, const machine::Token& token) {
        begin_element();
        text_ += R"({"rule":)";
        append_number(text_, static_cast<std::size_t>(number(rule)));
        text_.append(R"(,"name":")").append(name(rule)).append(R"(","token":)");
        if (token.origin() == machine::Origin::input) {
            append_number(text_, static_cast<std::size_t>(token.id()));
        } else {
            text_ += token.origin() == machine::Origin::missing ? "\"M\"" : "\"J\"";
        }
        text_ += '}';
    }

    std::ostream& out_;
    const TreeData& tree_;
    std::string text_;
    bool in_array_ = false;
    bool has_element_ = false;
};

}  // namespace

std::string_view take_piece(std::string_view& text) {
    std::size_t end = text.size();
    if (end > piece_size) {
        for (end = 0; end < piece_size - 4;) {
            end += character_at(text, end).size;
        }
        end -= text[end - 1] == '<' ? 1U : 0U;
    }
    return std::exchange(text, text.substr(end)).substr(0, end);
}

void write_trace_json(std::ostream& out, const TreeData& tree) {
    JsonTrace{out, tree}.write();
}

}  // namespace siding::detail

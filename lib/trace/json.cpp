// The trace for programs. docs/schemas/trace.schema.json is its contract.

#include "grammar/names.hpp"
#include "parse/engine.hpp"
#include "rpn/write.hpp"
#include "text/quote.hpp"
#include "text/utf8.hpp"
#include "trace/formats.hpp"
#include "tree/diagnostics.hpp"

#include <siding/trace.hpp>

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
    JsonTrace(std::ostream& out, std::string_view source) : out_(out), source_(source) {}

    /// Writes all that comes before the RPN, and returns the final state.
    machine::State write_run(TokenLog& log, machine::Juxtapose juxtapose) {
        text_ = "{\n\"version\":1,\n\"source\":";
        write_string(source_);
        text_ += ",\n\"juxtapose\":{";
        write_edges(juxtapose.left, juxtapose.right);

        begin_array("tokens");
        for (std::size_t index = 0; index < log.tokens.size(); ++index) {
            write_token(log.tokens[index], log.sources[index].span);
        }
        begin_array("steps");
        machine::State end = machine::run(machine::State{std::move(log.tokens), juxtapose},
                                          [&](Rule rule, const machine::State& after) {
                                              write_step(rule, moved_by(rule, after));
                                          });
        begin_array("rpn");
        return end;
    }

    void write_item(std::string_view item) {
        begin_element();
        write_string(item);
    }

    void finish(std::span<const Diagnostic> diagnostics) {
        begin_array("diagnostics");
        for (const Diagnostic& diagnostic : diagnostics) {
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
        write_string(span.in(source_));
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
    std::string_view source_;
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
    JsonTrace trace{out, tree.source};
    TokenLog log = tokens_of(tree);
    trace.write_run(log, tree.tables->juxtapose);
    RpnItems items{tree};
    for (std::uint32_t node = 0; node < tree.records.size(); ++node) {
        std::string item;
        items.append_item(item, node);
        if (!item.empty()) {
            trace.write_item(item);
        }
    }
    trace.finish(tree.diagnostics);
}

}  // namespace siding::detail

void siding::write_token_trace(std::ostream& out, std::span<const machine::Token> tokens,
                               std::string_view source, std::span<const Span> spans,
                               machine::Juxtapose juxtapose) {
    // A step names a token by its index, whatever its id.
    detail::TokenLog log;
    for (const machine::Token& token : tokens) {
        const auto id = static_cast<std::size_t>(token.id());
        const bool has_text =
            id < spans.size() && spans[id].begin <= spans[id].end && spans[id].end <= source.size();
        log.tokens.emplace_back(static_cast<machine::TokenId>(log.tokens.size()), token.left(),
                                token.right());
        log.sources.push_back({has_text ? spans[id] : Span{}, Node::Kind::missing});
    }
    detail::JsonTrace trace{out, source};
    const machine::State end = trace.write_run(log, juxtapose);
    for (const machine::Token& token : end.output()) {
        std::string item;
        if (token.origin() != machine::Origin::input) {
            item = token.origin() == machine::Origin::missing ? detail::missing_item
                                                              : detail::juxtaposed_item;
        }
        std::string_view operand;
        for (const machine::TokenId part : end.parts(token)) {
            item += std::exchange(operand, "_");
            item += log.sources[static_cast<std::size_t>(part)].span.in(source);
        }
        trace.write_item(item);
    }
    trace.finish({});
}

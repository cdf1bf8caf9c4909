#include <siding/parse.hpp>

#include "parse/engine.hpp"
#include "parse/fused/fused.hpp"
#include "parse/mistakes.hpp"
#include "tree/diagnostics.hpp"

namespace siding {
namespace {

using detail::Engine;
using Status = detail::Resolver::Status;

/// The fused loop runs for as long as it can, and the resolver finishes what it leaves.
[[gnu::noinline]] void finish_slowly(Engine& engine, detail::FusedParse fused, bool is_prefix) {
    detail::TreeData& tree = engine.data();
    detail::Resolver& resolver = engine.resolver();
    Status status = fused.status == Status::goes_on ? engine.resolver().run() : fused.status;
    if (status == Status::unclosed) {
        engine.begin(tree.source, {tree.extent.begin, resolver.cut_at()});
        resolver.start({.is_prefix = true});
        status = engine.resolver().run();
    }
    if (is_prefix) {
        tree.extent.end = resolver.cursor();
    }
    engine.finish_resolved(status, fused.needs_check);
}

inline void parse_extent(Engine& engine, std::string_view text, Span extent, bool is_prefix) {
    engine.begin(text, extent);
    detail::TreeData& tree = engine.data();
    const detail::FusedParse fused = detail::parse_fused(tree, engine.resolver(), is_prefix);
    if (fused.size == 0) {
        finish_slowly(engine, fused, is_prefix);
    } else if (fused.needs_check || tree.tables->operands->watches_groups) {
        engine.check({tree.own_records.data(), fused.size},
                     {.has_missing = false, .needs_check = fused.needs_check});
    } else {
        tree.records = {tree.own_records.data(), fused.size};
        return;
    }
    if (!tree.diagnostics.empty()) {
        detail::correct_mistakes(engine);
    }
}

inline void parse_whole(Engine& engine, std::string_view text) {
    if (text.size() > engine.limits().max_bytes) {
        engine.refuse(detail::too_large(engine.limits().max_bytes));
    } else {
        parse_extent(engine, text, detail::span_of(0, text.size()), false);
    }
}

}  // namespace

Tree parse(const Grammar& grammar, std::string_view text) {
    Engine engine{grammar, {}};
    parse_whole(engine, text);
    return engine.release();
}

struct Parser::Buffers : Engine {
    using Engine::Engine;
};

Parser::Parser(const Grammar& grammar) : Parser(grammar, {}) {}

Parser::Parser(const Grammar& grammar, Limits limits)
    : buffers_(std::make_unique<Buffers>(grammar, limits)) {}

Parser::Parser(Parser&& other) noexcept = default;
Parser& Parser::operator=(Parser&& other) noexcept = default;
Parser::~Parser() = default;

const Tree& Parser::parse(std::string_view text) {
    parse_whole(*buffers_, text);
    return buffers_->tree();
}

const Tree& Parser::parse_prefix(std::string_view text, std::size_t offset) {
    Engine& engine = *buffers_;
    if (text.size() > max_expression_size) {
        engine.refuse(detail::too_large());
        return engine.tree();
    }
    // Room past the limit for the lexeme that ends the expression.
    constexpr std::size_t look_ahead = 4096;
    const std::size_t limit = engine.limits().max_bytes;
    offset = std::min(offset, text.size());
    const std::size_t end = std::min(text.size(), offset + limit + look_ahead);
    parse_extent(engine, text, detail::span_of(offset, end), true);
    detail::TreeData& tree = engine.data();
    const std::uint32_t used = tree.records[tree.root()].span.end;
    // The text that was not shown to the parser may hold more of the expression.
    const auto is_cut_off = [&] {
        detail::Lexer lexer{*tree.tables, {}};
        lexer.reset(text.substr(0, end), nullptr);
        return lexer.next(used).span.end == end;
    };
    if (used > offset + limit || (end < text.size() && !tree.source.empty() && is_cut_off())) {
        engine.refuse(detail::too_large(limit));
    }
    return engine.tree();
}

}  // namespace siding

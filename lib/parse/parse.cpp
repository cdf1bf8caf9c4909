#include <siding/parse.hpp>

#include "parse/engine.hpp"
#include "parse/fused/fused.hpp"
#include "parse/mistakes.hpp"
#include "tree/diagnostics.hpp"

namespace siding {
namespace {

using detail::Engine;
using Mode = detail::Resolver::Mode;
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

inline void parse_extent(Engine& engine, std::string_view text, Span extent, const Mode& mode) {
    engine.begin(text, extent);
    detail::TreeData& tree = engine.data();
    if (mode.is_prefix) {
        engine.resolver().start(mode);
    }
    const detail::FusedParse fused = detail::parse_fused(tree, engine.resolver(), mode.is_prefix);
    if (fused.size == 0) {
        finish_slowly(engine, fused, mode.is_prefix);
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
        parse_extent(engine, text, detail::span_of(0, text.size()), {});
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

    detail::FarScans far_scans;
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
    offset = std::min(offset, text.size());
    const std::size_t max_bytes = engine.limits().max_bytes;
    Mode mode{.is_prefix = true, .far_scans = &buffers_->far_scans};
    mode.far_scans->turn_to(text, offset);
    // The limit is on the expression alone. The lexer sees all the text, since only the lexeme
    // after a comment of any length says whether the expression goes on.
    if (text.size() - offset > max_bytes) {
        detail::Lexer lexer{engine.data().tables->lexicon, {}};
        lexer.reset(text, nullptr, mode.far_scans);
        const auto from = static_cast<std::uint32_t>(offset);
        mode.limit = max_bytes + lexer.next(from, detail::Position::before_operand).span.begin;
    }
    parse_extent(engine, text, detail::span_of(offset, text.size()), mode);
    if (engine.data().records.back().span.end > mode.limit) {
        engine.refuse(detail::too_large(max_bytes));
    }
    return engine.tree();
}

}  // namespace siding

#include "parse/engine.hpp"

#include "parse/messages.hpp"

#include <memory>
#include <utility>

namespace siding::detail {

Engine::Engine(const Grammar& grammar, Limits limits)
    : limits_{std::min(limits.max_bytes, max_expression_size), limits.max_depth},
      tree_(Access::tree(std::make_unique<TreeData>(grammar))), data_(Access::data(tree_)),
      resolver_(data_, limits.max_depth) {}

void Engine::resolve(std::string_view source, Span extent) {
    begin(source, extent);
    resolver_.start({});
    finish_resolved(resolver_.run(), false);
}

void Engine::resolve_again(std::vector<Lexeme> lexemes, std::span<const Finding> faults) {
    begin(data_.source, data_.extent);
    data_.lexemes = std::move(lexemes);
    data_.has_given_lexemes = is_corrected_ = true;
    for (const Finding& fault : faults) {
        resolver_.faults().add(fault);
    }
    resolver_.start({});
    finish_resolved(resolver_.run(), false);
}

void Engine::finish_resolved(Resolver::Status status, bool needs_check) {
    if (status == Resolver::Status::too_deep || !resolver_.finish()) {
        refuse_as_too_deep();
        return;
    }
    resolver_.faults().add_invalid_utf8(data_.source, data_.extent);
    check(resolver_.storage().records(resolver_.stacks()),
          {resolver_.has_missing(), needs_check || resolver_.needs_check()});
}

void Engine::check(Records records, TreeCheck::Hints hints) {
    data_.records = records;
    check_.run(data_, resolver_.faults(), hints);
    if (!resolver_.faults().empty()) {
        resolver_.faults().report(data_);
    }
}

void Engine::refuse(Diagnostic why) {
    begin({}, {});
    data_.lexemes.clear();
    data_.own_records[0] = {.label = Node::Kind::missing};
    data_.records = {data_.own_records.data(), 1};
    data_.diagnostics.push_back(std::move(why));
}

void Engine::refuse_as_too_deep() {
    refuse(too_deep(limits_.max_depth));
}

Tree Engine::release() {
    data_.take_ownership();
    return std::move(tree_);
}

TokenLog tokens_of(const TreeData& parsed) {
    Engine engine{parsed.grammar, {}};
    engine.begin(parsed.source, parsed.extent);
    engine.data().has_given_lexemes = parsed.has_given_lexemes;
    engine.data().lexemes = parsed.lexemes;
    TokenLog log;
    engine.resolver().start({.log = &log});
    engine.resolver().run();
    engine.resolver().finish();
    return log;
}

}  // namespace siding::detail

#include "parse/resolver.hpp"

#include "operands/tables.hpp"
#include "text/unicode.hpp"

namespace siding::detail {

using machine::Edge;
using Kind = Reading::Kind;

Resolver::Resolver(TreeData& tree, std::size_t max_depth)
    : tree_(tree), tables_(*tree.tables), lexer_(tables_, {}), storage_(tree, max_depth),
      short_forms_(tables_.short_forms), waiters_(tables_) {}

void Resolver::start(Mode mode) {
    mode_ = mode;
    lexer_.reset(tree_.source.substr(0, tree_.extent.end), tree_.given_lexemes(), mode.far_scans);
    storage_.clear();
    stacks_ = storage_.start();
    position_ = Position::before_operand;
    cursor_ = tree_.extent.begin;
    previous_end_ = juxtaposed_end_ = Lexer::no_previous;
    has_missing_ = needs_check_ = is_too_deep_ = after_supplied_part_ = false;
    for (auto forms = short_forms_.begin(); short_count_ > 0; ++forms) {
        short_count_ -= forms->size();
        forms->clear();
    }
    first_set_aside_.reset();
    set_aside_fault_.reset();
    waiters_.clear();
    lexemes_left_ = 0;
}

// The fused loop leaves nothing but ASCII white space between two lexemes.
void Resolver::resume(const Stacks& stacks, std::uint32_t at, Position position) {
    stacks_ = stacks;
    position_ = position;
    while (at > cursor_ && is_ascii(tree_.source[at - 1]) &&
           is_space(static_cast<char32_t>(tree_.source[at - 1]))) {
        --at;
    }
    if (at > cursor_) {
        previous_end_ = cursor_ = at;
    }
}

[[gnu::flatten]] Resolver::Status Resolver::step() {
    while (make_room()) {
        const Lexeme lexeme = lexer_.next(cursor_, position_);
        const bool is_end = lexeme.kind == Lexeme::Kind::end;
        const Reading reading =
            is_end ? Reading{}
                   : Roles{tables_, lexer_, *this, previous_end_}.read(lexeme, position_);
        if (mode_.is_fed && lexer_.ran_out()) {
            return Status::needs_lexemes;
        }
        if (is_end) {
            return lexemes_left_ > 0 && !open_holes().empty() ? Status::unclosed : Status::ended;
        }
        if (const Status status = mode_.is_prefix ? end_prefix(reading) : Status::goes_on;
            status != Status::goes_on) {
            return status;
        }
        if (reading) {
            take(lexeme, reading);
            return Status::goes_on;
        }
        repair(lexeme);
    }
    return Status::too_deep;
}

Resolver::Status Resolver::run() {
    Status status = Status::goes_on;
    while (status == Status::goes_on) {
        status = step();
    }
    return status;
}

bool Resolver::is_missing_operator(const Reading& reading) const {
    return position_ == Position::after_operand && !tables_.juxtaposition &&
           (reading.kind == Kind::atom ||
            (reading.kind == Kind::first_part && !tables_.states[reading.state].left.exists()));
}

// Between brackets, a fault is repaired if they close soon after it. If they do not, their closer
// is what is missing, and reading on would cost as much as the rest of the host's text.
[[gnu::noinline]] Resolver::Status Resolver::end_prefix(const Reading& reading) {
    constexpr std::uint32_t longest_repair = 256;
    const bool continues = reading && !is_missing_operator(reading);
    // The fused loop cannot go far past the limit, since it comes here for more room.
    if (cursor_ > mode_.limit && lexemes_left_ == 0) {
        return Status::ended;
    }
    if (open_holes().empty()) {
        lexemes_left_ = 0;
        return continues ? Status::goes_on : Status::ended;
    }
    if (lexemes_left_ > 0) {
        return --lexemes_left_ == 0 ? Status::unclosed : Status::goes_on;
    }
    if (!continues) {
        cut_at_ = cursor_;
        lexemes_left_ = longest_repair;
    }
    return Status::goes_on;
}

bool Resolver::finish() {
    if (!open_holes().empty()) {
        close_holes(open_holes().size());
    }
    if (position_ == Position::before_operand && make_room()) {
        const std::uint32_t at =
            previous_end_ == Lexer::no_previous ? tree_.extent.begin : previous_end_;
        insert_missing(at,
                       after_supplied_part_ || (first_set_aside_ && first_set_aside_->begin == at));
    }
    end_gap();
    while (stacks_.top->right <= loosest_precedence) {
        stacks_.pop();
        storage_.trim(stacks_);
    }
    return !is_too_deep_ && !storage_.is_too_deep(stacks_);
}

// What is open.

bool Resolver::is_on_stack(const ShortForm& form, std::uint32_t index) const {
    const State& state = tables_.states[short_states_[form.depth]];
    return state.short_form == index && form.depth <= storage_.depth(stacks_) &&
           storage_.frame(form.depth).right < first_hole &&
           storage_.frame(form.depth).label == state.label;
}

OpenShortForm Resolver::short_form(std::uint32_t index) const {
    Growable<ShortForm>& forms = short_forms_[index];
    for (; !forms.empty() && !is_on_stack(forms.back(), index); forms.pop_back()) {
        --short_count_;
    }
    if (forms.empty() || forms.back().holes != open_holes().size()) {
        return {};
    }
    return {short_states_[forms.back().depth], forms.back().depth};
}

const State* Resolver::current() const {
    if (first_set_aside_ || after_supplied_part_) {
        return nullptr;
    }
    if (stacks_.top->right >= first_hole) {
        return hole();
    }
    if (storage_.depth(stacks_) >= short_states_.size()) {
        return nullptr;
    }
    const State& state = tables_.states[short_states_[storage_.depth(stacks_)]];
    return state.short_form != State::not_short &&
                   short_form(state.short_form).depth == storage_.depth(stacks_)
               ? &state
               : nullptr;
}

[[gnu::noinline]] void Resolver::note_short_form(StateId id, Span opener) {
    Growable<ShortForm>& forms = short_forms_[tables_.states[id].short_form];
    const std::uint32_t depth = storage_.depth(stacks_);
    for (; !forms.empty() && forms.back().depth >= depth; forms.pop_back()) {
        --short_count_;
    }
    while (short_states_.size() <= depth) {
        short_states_.push_back(StateId::none);
    }
    short_states_[depth] = id;
    if (mode_.log != nullptr) {
        short_tokens_.resize(short_states_.size());
        short_tokens_[depth] = mode_.log->tokens.size() - 1;
    }
    forms.push_back({depth, static_cast<std::uint32_t>(open_holes().size()), opener});
    ++short_count_;
}

// The roles.

void Resolver::take(const Lexeme& first, const Reading& reading) {
    const Span span{first.span.begin, reading.last.span.end};
    if (reading.kind == Kind::atom) {
        if (reading.last.kind == Lexeme::Kind::unclosed_string) {
            faults_.add({Diagnostic::Code::unclosed_string, span});
        }
        needs_check_ |= tables_.symbols[reading.last.symbol].is_risky_atom;
        before_token(span, {});
        stacks_.emit_leaf(span, reading.last.atom_class);
        after_token(span, reading.last.atom_class, {}, {});
    } else if (reading.kind == Kind::first_part) {
        begin_operator(reading.state, span);
    } else {
        continue_operator(reading, span);
    }
    cursor_ = previous_end_ = span.end;
    after_supplied_part_ = false;
    if (first_set_aside_) {
        end_gap();
    }
}

void Resolver::begin_operator(StateId id, Span span) {
    const State& state = tables_.states[id];
    const Rank right = state.rank;
    before_token(span, state.left);
    needs_check_ |= state.risk == Risk::always;
    if (!state.left.exists()) {
        if (right == no_edge) {
            stacks_.emit_leaf(span, state.label);
        } else {
            stacks_.push_prefix(span.begin, right, state.label);
        }
    } else if (!state.is_link || !stacks_.continues_chain(tables_, state.left.precedence())) {
        stacks_.pop_up_to(state.left.precedence());
        needs_check_ |=
            tables_.operands->needs_check(state.risk, state.op, stacks_.last_operand().label);
        if (right == no_edge) {
            stacks_.emit_suffix(span.end, state.label);
        } else {
            stacks_.push_infix(right, state.label);
        }
    }
    after_token(span, state.label, state.left, state.right);
    if (state.right.is_hole()) {
        stacks_.open_hole(right, span);
    }
    if (state.short_form != State::not_short) {
        note_short_form(id, span);
    }
}

void Resolver::continue_operator(const Reading& reading, Span span) {
    const State& state = tables_.states[reading.state];
    if (reading.kind == Kind::immediate_part) {
        // It is one token with the part before it, since the machine would put M between two.
        if (stacks_.top->right < first_hole) {
            reopen(current()->short_form);
        }
        if (TokenLog* log = mode_.log) {
            log->tokens.back() = {log->tokens.back().id(), log->tokens.back().left(), state.right};
            log->sources.back() = {{log->sources.back().span.begin, span.end}, state.label};
        }
        position_ = state.right.exists() ? Position::before_operand : Position::after_operand;
    } else {
        before_token(span, Edge::hole());
        if (reading.kind == Kind::late_part) {
            reopen(reading.short_form);
        }
        after_token(span, state.label, Edge::hole(), state.right);
    }
    join(reading.state, span);
}

/// Makes a short form's right edge a hole. No earlier step changes: a token that has survived with
/// its own precedence survives with the loosest one too.
[[gnu::noinline]] void Resolver::reopen(std::uint32_t short_form) {
    const ShortForm form = short_forms_[short_form].back();
    short_forms_[short_form].pop_back();
    --short_count_;
    const StateId state = short_states_[form.depth];
    const Rank hole = first_hole + static_cast<Rank>(state);
    stacks_.top[static_cast<std::ptrdiff_t>(form.depth) - storage_.depth(stacks_)].right = hole;
    stacks_.open_hole(hole, form.opener);
    if (mode_.log != nullptr) {
        machine::Token& token = mode_.log->tokens[short_tokens_[form.depth]];
        token = {token.id(), token.left(), Edge::hole()};
    }
}

/// The machine repairs just where operands and operators fail to alternate (theorem 5 of the
/// proofs).
void Resolver::before_token(Span span, Edge left) {
    if (left.exists() && position_ == Position::before_operand) {
        insert_missing(span.begin, first_set_aside_ || after_supplied_part_);
    } else if (!left.exists() && position_ == Position::after_operand) {
        insert_juxtapose(span);
    }
}

}  // namespace siding::detail

#include <siding/parse.hpp>

#include "parse/engine.hpp"
#include "tree/diagnostics.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace siding {
namespace detail {
namespace {

using Status = Resolver::Status;

/// The resolver waits while a later lexeme could change a role, as after the `is` of `is not`. This
/// reads the few that are waiting as if no more came, and changes nothing.
class Forecast {
public:
    Forecast(const Tables& tables, const Resolver& resolver)
        : tables_(tables), resolver_(resolver), lexer_(resolver.lexer()),
          outer_(resolver.open_holes()), position_(resolver.position()),
          current_(resolver.current()), previous_end_(resolver.previous_end()) {}

    /// Whether the last lexeme continues the expression.
    bool run() {
        bool continues = false;
        bool is_in_longer_part = false;
        for (Lexeme lexeme = lexer_.next(resolver_.cursor()); lexeme.kind != Lexeme::Kind::end;) {
            const Roles roles{tables_, lexer_, *this, previous_end_};
            lexer_.ran_out();
            const bool is_operator = static_cast<bool>(roles.as_operator(lexeme));
            // So far `not` could be the start of `not in`, and `is distinct` of `is distinct from`.
            is_in_longer_part = lexer_.ran_out() || is_in_longer_part;
            const Reading reading = roles.read(lexeme, position_);
            const bool may_be_operand =
                position_ == Position::before_operand || tables_.juxtaposition;
            is_in_longer_part = (may_be_operand && lexer_.ran_out()) || is_in_longer_part;
            continues = is_in_longer_part || is_operator || (may_be_operand && reading);
            if (reading) {
                take(reading);
            }
            lexeme = lexer_.after(reading ? reading.last : lexeme, position_);
        }
        lexer_.ran_out();
        return continues;
    }

    [[nodiscard]] Position position() const { return position_; }

    // What grammar/roles.hpp asks.
    [[nodiscard]] const State* hole() const {
        if (!inner_.empty()) {
            return &tables_.states[inner_.back()];
        }
        return outer_.empty() ? nullptr : &tables_.states[outer_.back().state];
    }
    [[nodiscard]] const State* current() const { return current_; }
    [[nodiscard]] OpenShortForm short_form(std::uint32_t index) const {
        if (tables_.states[short_form_].short_form == index) {
            return {short_form_, UINT32_MAX};
        }
        return inner_.empty() ? resolver_.short_form(index) : OpenShortForm{};
    }

private:
    void take(const Reading& reading) {
        const bool leaves_hole =
            reading.kind == Reading::Kind::later_part ||
            (reading.kind == Reading::Kind::immediate_part && current_->right.is_hole());
        if (leaves_hole && inner_.empty()) {
            outer_ = outer_.first(outer_.size() - 1);
        } else if (leaves_hole) {
            inner_.pop_back();
        }
        current_ = &tables_.states[reading.state];
        if (current_->right.is_hole()) {
            inner_.push_back(reading.state);
        } else if (current_->short_form != State::not_short) {
            short_form_ = reading.state;
        }
        position_ = current_->right.exists() ? Position::before_operand : Position::after_operand;
        previous_end_ = reading.last.span.end;
    }

    const Tables& tables_;
    const Resolver& resolver_;
    const Lexer& lexer_;
    std::span<const Hole> outer_;
    std::vector<StateId> inner_;
    StateId short_form_ = StateId::none;
    Position position_;
    const State* current_;
    std::uint32_t previous_end_;
};

}  // namespace
}  // namespace detail

struct PushParser::Buffers : detail::Engine {
    using Engine::Engine;

    [[nodiscard]] bool is_next(Span span) {
        const std::uint32_t last_end = data().lexemes.empty() ? 0 : data().lexemes.back().span.end;
        return is_open && last_end <= span.begin && span.begin < span.end &&
               span.end <= data().source.size();
    }

    [[nodiscard]] detail::Lexeme lexeme_at(Span span) {
        return whole_lexeme(*data().tables, span.in(data().source), span.begin);
    }

    /// `make` is called only if the span is sound.
    template <class Make>
    void push(Span span, Make make) {
        std::vector<detail::Lexeme>& lexemes = data().lexemes;
        if (!is_next(span)) {
            const std::uint32_t at = lexemes.empty() ? 0 : lexemes.back().span.end;
            resolver().faults().add(
                {.code = Diagnostic::Code::bad_lexeme, .span = {at, at}, .met = span});
        } else if (span.end - (lexemes.empty() ? span : lexemes[0].span).begin >
                   limits().max_bytes) {
            refuse(detail::too_large(limits().max_bytes));
            is_open = false;
        } else {
            lexemes.push_back(make());
            if (resolver().run() == detail::Status::too_deep) {
                refuse_as_too_deep();
                is_open = false;
            }
        }
    }

    [[nodiscard]] detail::AtomClass class_named(std::string_view name) {
        const auto& known = data().tables->lexicon.atom_classes;
        std::vector<std::string>& own = data().host_classes;
        auto index = std::ranges::find(known, name, &detail::AtomClassRow::name) - known.begin();
        if (index == std::ssize(known)) {
            const auto nth = std::ranges::find(own, name) - own.begin();
            if (nth == std::ssize(own)) {
                own.emplace_back(name);
            }
            index += nth;
        }
        return static_cast<detail::AtomClass>(index);
    }

    bool is_open = false;  ///< between start() and finish(), and within the limits
};

PushParser::PushParser(const Grammar& grammar, Limits limits)
    : buffers_(std::make_unique<Buffers>(grammar, limits)) {
    buffers_->data().has_given_lexemes = true;
    start({});
}

PushParser::PushParser(PushParser&& other) noexcept = default;
PushParser& PushParser::operator=(PushParser&& other) noexcept = default;
PushParser::~PushParser() = default;

void PushParser::start(std::string_view text) {
    Buffers& engine = *buffers_;
    engine.is_open = text.size() <= max_expression_size;
    if (!engine.is_open) {
        engine.refuse(detail::too_large());
        return;
    }
    engine.begin(text, detail::span_of(0, text.size()));
    engine.data().lexemes.clear();
    engine.data().host_classes.clear();
    engine.resolver().start({.is_fed = true});
}

void PushParser::push(Span lexeme) {
    buffers_->push(lexeme, [&] { return buffers_->lexeme_at(lexeme); });
}

void PushParser::push_atom(Span atom, std::string_view atom_class) {
    constexpr std::size_t most_classes = 4096;
    Buffers& engine = *buffers_;
    if (!engine.is_open) {
        return;
    }
    const detail::AtomClass id = engine.class_named(atom_class);
    if (engine.data().host_classes.size() > most_classes) {
        engine.refuse({Diagnostic::Code::too_large,
                       {},
                       "an expression may have at most " + std::to_string(most_classes) +
                           " classes of atoms that its grammar lacks"});
        engine.is_open = false;
        return;
    }
    engine.push(atom, [&] {
        return detail::Lexeme{atom, engine.data().tables->wildcard_of(id), id,
                              detail::Lexeme::Kind::atom};
    });
}

bool PushParser::wants_operand() const {
    if (!buffers_->is_open) {
        return false;
    }
    detail::Forecast forecast{*buffers_->data().tables, buffers_->resolver()};
    forecast.run();
    return forecast.position() == detail::Position::before_operand;
}

bool PushParser::can_continue(Span lexeme) const {
    if (!buffers_->is_next(lexeme)) {
        return false;
    }
    std::vector<detail::Lexeme>& lexemes = buffers_->data().lexemes;
    lexemes.push_back(buffers_->lexeme_at(lexeme));
    const bool continues = detail::Forecast{*buffers_->data().tables, buffers_->resolver()}.run();
    lexemes.pop_back();
    return continues;
}

const Tree& PushParser::finish() {
    Buffers& engine = *buffers_;
    if (std::exchange(engine.is_open, false)) {
        detail::TreeData& tree = engine.data();
        tree.extent = tree.lexemes.empty()
                          ? Span{}
                          : Span{tree.lexemes[0].span.begin, tree.lexemes.back().span.end};
        engine.resolver().stop_feeding();
        engine.finish_resolved(engine.resolver().run(), false);
    }
    return engine.tree();
}

}  // namespace siding

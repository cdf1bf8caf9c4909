// One way to read the start of an expression, and the moves that it has.
#pragma once

#include "edit/outlook.hpp"
#include "grammar/roles.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace siding::detail {

/// A part that could come next.
struct NextPart {
    const Transition* part = nullptr;
    Reading::Kind kind = Reading::Kind::none;
    std::size_t depth = 0;  ///< for a later part: how many entries lie above the one that takes it
};

/// The resolver's state, but it makes no repair: a move that would need one leads nowhere.
class Situation {
public:
    /// `last` is the operand that has just ended, if one has.
    Situation(const Tables& tables, Outlook& outlook, const Waiting* top,
              const std::optional<Operand>& last, bool follows_part);

    [[nodiscard]] Position position() const {
        return last_ ? Position::after_operand : Position::before_operand;
    }

    /// Every part that has a role here, were the white space and the next lexeme to suit it.
    [[nodiscard]] std::vector<NextPart> moves() const;
    /// The move that the resolver would make for that reading of a part.
    [[nodiscard]] NextPart move_of(const Reading& reading) const;

    /// `state` is one of the two that the move's part leads to.
    [[nodiscard]] std::optional<Situation> after(const NextPart& move, StateId state);
    [[nodiscard]] std::optional<Situation> after_atom(SymbolId symbol);

    // What grammar/roles.hpp asks.
    [[nodiscard]] const State* hole() const;
    [[nodiscard]] const State* current() const;
    [[nodiscard]] OpenShortForm short_form(std::uint32_t index) const;

private:
    /// The stack when so many entries have been popped, and the node that they have made.
    struct Popped {
        const Waiting* top = nullptr;
        Operand operand;
    };

    [[nodiscard]] std::optional<Popped> pop(std::size_t count);
    [[nodiscard]] std::optional<Waiting> with_left_operand(OperatorId op);
    [[nodiscard]] const Waiting* before_operand();
    [[nodiscard]] std::optional<Situation> enter(Waiting entry, StateId state);
    [[nodiscard]] std::optional<Situation> end_operand(const Waiting* top, const Operand& operand);

    const Tables* tables_;
    Outlook* outlook_;
    const Waiting* top_;
    std::optional<Operand> last_;
    bool follows_part_;
    std::vector<Popped> popped_;  // as far as some move has asked: all moves pop alike
};

}  // namespace siding::detail

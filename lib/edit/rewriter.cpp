// Takes the replacements, and checks that they fit together.

#include <siding/rewriter.hpp>

#include "edit/draft.hpp"
#include "edit/fitting.hpp"
#include "edit/use.hpp"
#include "lex/lexer.hpp"
#include "print/text.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"
#include "tree/diagnostics.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <utility>

namespace siding {
namespace detail {
namespace {

using Code = Diagnostic::Code;

Piece piece_of(const TreeData& tree) {
    Piece piece{std::string{tree.source}, {}};
    piece.records.reserve(tree.records.size());
    for (std::uint32_t node = 0; node <= tree.root(); ++node) {
        piece.records.push_back(tree.records[node]);
    }
    return piece;
}

/// Whether a comment after the expression would take in what follows on its line.
bool ends_in_line_comment(const Tables& tables, const Piece& piece) {
    const std::string rest = piece.text.substr(piece.records.back().span.end) + " x";
    return Lexer{tables, rest}.next(0).kind == Lexeme::Kind::end;
}

/// The operator as printers write it, around a placeholder for each operand.
Piece piece_of(const TreeData& source, OperatorId op, std::vector<std::uint32_t> operands,
               std::span<const std::string> words) {
    Draft draft;
    for (const std::uint32_t operand : operands) {
        if (source.records[operand].span.empty()) {
            draft.add_missing();
        } else {
            draft.add_atom("x", AtomClass::identifier);
        }
    }
    draft.add(label_of(*source.tables, op), operands.size(), words);
    const std::unique_ptr<TreeData> laid_out = draft.lay_out(source.grammar);
    Piece piece = piece_of(*laid_out);
    piece.text = write_text(*laid_out, Brackets::as_given);
    piece.operands = std::move(operands);
    // The two texts differ only in their spaces.
    std::size_t from = 0;
    std::size_t to = 0;
    for (Record& placeholder : std::span{piece.records}.first(piece.root())) {
        for (; from < placeholder.span.end; ++from) {
            to = laid_out->source[from] == ' ' ? to : piece.text.find_first_not_of(' ', to) + 1;
        }
        placeholder.span = span_of(to - placeholder.span.size(), to);
    }
    piece.records.back().span = span_of(0, piece.text.size());
    return piece;
}

/// Walks what the new tree is made of, and each part of it once, however often it is used.
class Survey {
public:
    explicit Survey(const Edits& edits)
        : edits_(edits), marks_(2 * edits.source.records.size()), sizes_(marks_.size()) {}

    std::vector<Diagnostic> faults() && {
        const std::vector<Record>& records = edits_.source.records;
        const Use root = use_of(edits_.source.root());
        for (std::vector<Use> pending{root}; !pending.empty();) {
            const Use use = pending.back();
            const std::vector<Use> parts =
                marks_[use] == Mark::done ? std::vector<Use>{} : parts_of(use);
            if (marks_[use] != Mark::unseen) {
                pending.pop_back();
                leave(use, parts);
                continue;
            }
            marks_[use] = Mark::open;
            for (const Use part : parts) {
                if (marks_[part] == Mark::open) {
                    return {{Code::overlap, records[part / 2].span,
                             "this node would be an operand of its own replacement, without end"}};
                }
                pending.push_back(part);
            }
        }
        std::vector<Diagnostic> faults;
        for (std::uint32_t node = 0; node < records.size(); ++node) {
            if (use_of(node) % 2 == 1 && marks_[use_of(node)] == Mark::unseen) {
                faults.push_back({Code::overlap, records[node].span,
                                  "this node is replaced, but so is one around it, which does not "
                                  "keep it as an operand"});
            }
        }
        if (const auto fault = sizes_[root].fault(made_)) {
            faults.push_back(*fault);
        }
        return faults;
    }

private:
    /// Twice a node's index for its own text, and one more for its replacement.
    using Use = std::size_t;
    enum class Mark : std::uint8_t { unseen, open, done };

    [[nodiscard]] Use use_of(std::uint32_t node) const {
        return (2 * Use{node}) + (edits_.piece_for[node] == Edits::unchanged ? 0 : 1);
    }
    [[nodiscard]] const Piece& replacement(Use use) const {
        return edits_.pieces[edits_.piece_for[use / 2]];
    }

    [[nodiscard]] std::vector<Use> parts_of(Use use) const {
        const std::vector<Record>& records = edits_.source.records;
        const auto node = static_cast<std::uint32_t>(use / 2);
        std::vector<Use> parts;
        if (use % 2 == 1) {
            for (const std::uint32_t operand : replacement(use).operands) {
                parts.push_back(operand == node ? use - 1 : use_of(operand));
            }
        } else {
            for (std::uint32_t end = node; end > records[node].first;
                 end = records[end - 1].first) {
                parts.push_back(use_of(end - 1));
            }
        }
        return parts;
    }

    void leave(Use use, std::span<const Use> parts) {
        if (std::exchange(marks_[use], Mark::done) == Mark::done) {
            return;
        }
        const std::vector<Record>& records = edits_.source.records;
        std::size_t nodes = 1;
        std::size_t bytes = records[use / 2].span.size();
        if (use % 2 == 1) {
            nodes = replacement(use).records.size() - parts.size();
            bytes = replacement(use).text.size();
        }
        for (const Use part : parts) {
            bytes -= use % 2 == 1 ? 0 : records[part / 2].span.size();
            sizes_[use].add(sizes_[part]);
        }
        sizes_[use].add({nodes, bytes});
        made_ += nodes;
    }

    const Edits& edits_;
    std::vector<Mark> marks_;
    std::vector<Expansion> sizes_;
    std::size_t made_ = 0;
};

}  // namespace
}  // namespace detail

using detail::Access;
using detail::Code;
using detail::Edits;

struct Rewriter::State {
    explicit State(const Tree& given)
        : tree(given), original(&Access::data(given)), parser(Access::as_written(given.grammar())),
          edits{detail::piece_of(data), {}, std::vector(given.size(), Edits::unchanged)} {}

    Tree tree;
    const detail::TreeData& data = Access::data(tree);
    const detail::TreeData* original;  ///< it may be gone, so this is only ever compared
    Parser parser;
    Edits edits;
    std::vector<Diagnostic> faults;

    bool has(Node node) {
        // A Parser has its next tree in the same place.
        const bool is_own = &Access::data(node) == original && node.index() < tree.size() &&
                            original->records[node.index()] == data.records[node.index()];
        if (!is_own) {
            faults.push_back({Code::unknown_item,
                              {},
                              detail::backquoted(node.text()) +
                                  " is no node of the tree that is being rewritten"});
        }
        return is_own;
    }

    void add(Node node, detail::Piece piece) {
        std::uint32_t& index = edits.piece_for[node.index()];
        if (index != Edits::unchanged) {
            faults.push_back({Code::overlap, node.span(), "this node is replaced twice"});
        }
        index = static_cast<std::uint32_t>(edits.pieces.size());
        edits.pieces.push_back(std::move(piece));
    }

    /// Its words are read again from its text, which needs the grammar's lexer and nothing stray.
    [[nodiscard]] std::vector<Diagnostic> faults_of_source() const {
        if (!tree.set_aside().empty() || (!tree.ok() && data.has_given_lexemes)) {
            return data.diagnostics;
        }
        if (data.has_given_lexemes &&
            !same_shape(tree, parse(tree.grammar(), data.extent.in(data.source)))) {
            return {{Code::inexpressible, data.extent,
                     "this tree came from a host's lexer, and the grammar's own reads its text as "
                     "another"}};
        }
        return {};
    }
};

Rewriter::Rewriter(const Tree& tree) : state_(std::make_unique<State>(tree)) {}
Rewriter::Rewriter(Rewriter&& other) noexcept = default;
Rewriter& Rewriter::operator=(Rewriter&& other) noexcept = default;
Rewriter::~Rewriter() = default;

void Rewriter::replace(Node node, std::string_view expression) {
    if (!state_->has(node)) {
        return;
    }
    const Tree& tree = state_->parser.parse(expression);
    // What may stand where depends on the place: `k=1` is valid in a call, though not alone.
    for (const Diagnostic& fault : tree.diagnostics()) {
        if (fault.code != Code::forbidden_mix) {
            state_->faults.push_back(
                {fault.code, node.span(),
                 "in the replacement " + detail::backquoted(expression) + ": " + fault.message});
            return;
        }
    }
    detail::Piece piece = detail::piece_of(Access::data(tree));
    if (detail::ends_in_line_comment(*state_->data.tables, piece)) {
        piece.text += '\n';
    }
    state_->add(node, std::move(piece));
}

void Rewriter::replace(Node node, std::string_view name_or_pattern,
                       const std::vector<Node>& operands, const std::vector<std::string>& words) {
    if (!state_->has(node) ||
        !std::ranges::all_of(operands, [&](Node operand) { return state_->has(operand); })) {
        return;
    }
    const auto op = find_use(*state_->data.tables, name_or_pattern, operands.size(), words);
    if (!op) {
        state_->faults.push_back({op.error().code, node.span(), op.error().message});
        return;
    }
    std::vector<std::uint32_t> indices;
    indices.reserve(operands.size());
    for (const Node operand : operands) {
        indices.push_back(static_cast<std::uint32_t>(operand.index()));
    }
    state_->add(node, detail::piece_of(state_->data, op.value(), std::move(indices), words));
}

Result<Tree, std::vector<Diagnostic>> Rewriter::build() const {
    std::vector<Diagnostic> faults = state_->faults;
    if (faults.empty()) {
        faults = state_->faults_of_source();
    }
    if (faults.empty()) {
        faults = detail::Survey{state_->edits}.faults();
    }
    if (!faults.empty()) {
        detail::sort_by_place(faults);
        return faults;
    }
    auto changed = fit_and_parse(state_->data, state_->edits);
    if (!changed && !state_->tree.ok()) {
        return state_->data.diagnostics;
    }
    return changed;
}

}  // namespace siding

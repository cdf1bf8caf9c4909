#include "edit/splice.hpp"

#include <utility>

namespace siding::detail {
namespace {

class Splicer {
public:
    Splicer(const Grammar& grammar, const Edits& edits, std::span<const Fitting> fittings)
        : edits_(edits), fittings_(fittings), tree_(std::make_unique<TreeData>(grammar)),
          tables_(*tree_->tables), out_(tree_->own_source) {}

    Splice run() && {
        const Piece& source = edits_.source;
        const Span root = source.records.back().span;
        out_.append(source.text, 0, root.begin);
        enter_source(source.root(), Kept::no);
        while (!open_.empty()) {
            step();
        }
        out_.append(source.text, root.end);
        tree_->source = out_;
        tree_->own_records.resize(records_.size());
        std::ranges::copy(records_, tree_->own_records.data());
        tree_->records = {tree_->own_records.data(), records_.size()};
        return {std::move(tree_), std::move(sites_)};
    }

private:
    static constexpr std::uint32_t no_site = UINT32_MAX;

    /// Whether a node is an operand of a replacement, and if so whether of its own.
    enum class Kept : std::uint8_t { no, by_another, by_itself };

    struct Open {
        const Piece* piece = nullptr;
        std::uint32_t node = 0;
        std::uint32_t site = no_site;
        std::uint32_t copied = 0;         ///< up to here in the piece's text
        std::uint32_t children_left = 0;  ///< they are on top of `children_`
        Record record{};
    };

    [[nodiscard]] std::uint32_t here() const { return static_cast<std::uint32_t>(out_.size()); }
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(records_.size()); }
    [[nodiscard]] Fitting fitting(std::uint32_t site) const {
        return fittings_.empty() ? Fitting{} : fittings_[site];
    }

    void enter_source(std::uint32_t node, Kept kept) {
        const std::uint32_t piece =
            kept == Kept::by_itself ? Edits::unchanged : edits_.piece_for[node];
        if (piece == Edits::unchanged && kept == Kept::no) {
            enter(edits_.source, node, no_site);
            return;
        }
        const auto site = static_cast<std::uint32_t>(sites_.size());
        sites_.push_back({.old_node = node});
        write_bracket(site, 0);
        if (piece == Edits::unchanged) {
            enter(edits_.source, node, site);
        } else {
            const Piece& replacement = edits_.pieces[piece];
            out_.append(replacement.text, 0, replacement.records.back().span.begin);
            enter(replacement, replacement.root(), site);
        }
    }

    void enter(const Piece& piece, std::uint32_t node, std::uint32_t site) {
        const Record& record = piece.records[node];
        Open open{&piece, node, site, record.span.begin, 0, {{here(), 0}, size(), record.label}};
        for (std::uint32_t end = node; end > record.first; end = piece.records[end - 1].first) {
            children_.push_back(end - 1);
            ++open.children_left;
        }
        open_.push_back(open);
    }

    /// Copies the text up to the next child, or to the node's end.
    void step() {
        Open& open = open_.back();
        const Piece& piece = *open.piece;
        if (open.children_left == 0) {
            out_.append(piece.text, open.copied, piece.records[open.node].span.end - open.copied);
            leave();
            return;
        }
        const std::uint32_t child = children_.back();
        children_.pop_back();
        --open.children_left;
        out_.append(piece.text, open.copied, piece.records[child].span.begin - open.copied);
        open.copied = piece.records[child].span.end;
        if (&piece == &edits_.source) {
            enter_source(child, Kept::no);
        } else if (piece.operands.empty()) {
            enter(piece, child, no_site);
        } else {
            const std::uint32_t operand = piece.operands[child];
            enter_source(operand, operand == sites_[open.site].old_node ? Kept::by_itself
                                                                        : Kept::by_another);
        }
    }

    void leave() {
        Open open = open_.back();
        open_.pop_back();
        Record& record = open.record;
        record.span.end = here();
        // Spaces and comments around an outer operand are no part of the node.
        if (const Edges edges = edges_of(tables_, record.label); record.first < size()) {
            std::uint32_t first_child = size() - 1;
            while (records_[first_child].first > record.first) {
                first_child = records_[first_child].first - 1;
            }
            record.span = {edges.left.exists() ? records_[first_child].span.begin
                                               : record.span.begin,
                           edges.right.exists() ? records_.back().span.end : record.span.end};
        }
        records_.push_back(record);
        if (open.site == no_site) {
            return;
        }
        sites_[open.site].node = size() - 1;
        if (open.piece != &edits_.source) {
            out_.append(open.piece->text, open.piece->records.back().span.end);
        }
        write_bracket(open.site, 1);
        if (const Fitting around = fitting(open.site); around.group) {
            const auto& seams = sites_[open.site].seams;
            records_.push_back({{seams[0] + (around.spaces[0] ? 1 : 0), seams[3]},
                                record.first,
                                label_of(tables_, *around.group)});
        }
    }

    void write_bracket(std::uint32_t site, std::size_t side) {
        const Fitting around = fitting(site);
        const auto write_seam = [&](std::size_t seam) {
            sites_[site].seams[seam] = here();
            out_.append(around.spaces[seam] ? 1 : 0, ' ');
        };
        write_seam(2 * side);
        if (around.group) {
            out_ += tables_.part_text(tables_.forms[*around.group].parts[side]);
        }
        write_seam((2 * side) + 1);
    }

    const Edits& edits_;
    std::span<const Fitting> fittings_;
    std::unique_ptr<TreeData> tree_;
    const Tables& tables_;
    std::string& out_;
    std::vector<Record> records_;
    std::vector<Site> sites_;
    std::vector<Open> open_;
    std::vector<std::uint32_t> children_;  // of each open node in turn, the next one last
};

}  // namespace

Splice splice(const Grammar& grammar, const Edits& edits, std::span<const Fitting> fittings) {
    return Splicer{grammar, edits, fittings}.run();
}

}  // namespace siding::detail

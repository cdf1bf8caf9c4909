// A tree's lexemes, for highlighting.

#include <siding/edit.hpp>

#include "lex/lexer.hpp"
#include "text/utf8.hpp"
#include "tree/access.hpp"
#include "tree/pieces.hpp"

#include <array>

namespace siding {
namespace detail {
namespace {

using Kind = siding::Lexeme::Kind;

class Lister {
public:
    explicit Lister(const Tree& tree)
        : tree_(tree), data_(Access::data(tree)), lexer_(*data_.tables, {}) {
        lexer_.reset(data_.source.substr(0, data_.extent.end), nullptr);
    }

    std::vector<siding::Lexeme> run() && {
        std::uint32_t at = data_.extent.begin;
        for (const SourcePiece& piece : pieces_of(data_)) {
            add_comments({at, piece.span.begin});
            add(piece);
            at = piece.span.end;
        }
        add_comments({at, data_.extent.end});
        find_nodes_around();
        return std::move(all_);
    }

private:
    /// What a host's lexer left out may be no comment of the grammar's, and then goes by words.
    void add_comments(Span gap) {
        for (std::size_t at = lexer_.skip_space(gap.begin); at < gap.end;) {
            std::size_t end = lexer_.comment_end(at);
            if (end == at) {
                while (end < gap.end && lexer_.skip_space(end) == end) {
                    end += character_at(data_.source, end).size;
                }
            }
            all_.push_back(
                {span_of(at, std::min<std::size_t>(end, gap.end)), Kind::comment, tree_.root()});
            at = lexer_.skip_space(end);
        }
    }

    void add(const SourcePiece& piece) {
        const Tables& tables = *data_.tables;
        siding::Lexeme lexeme{piece.span, Kind::word, tree_[piece.node]};
        if (piece.role == SourcePiece::Role::stray) {
            lexeme = {piece.span, Kind::stray, tree_.root()};
        } else if (piece.role == SourcePiece::Role::atom) {
            lexeme.kind = Kind::atom;
            lexeme.atom_class = lexeme.node.atom_class();
        } else if (tables.is_wildcard(piece.symbol)) {
            lexeme.atom_class =
                tables.lexicon.atom_classes[tables.symbols[piece.symbol].atom_class].name;
        }
        if (piece.role == SourcePiece::Role::opener) {
            openers_.push_back(all_.size());
        } else if (piece.role == SourcePiece::Role::closer) {
            lexeme.partner = openers_.back();
            all_[openers_.back()].partner = all_.size();
            openers_.pop_back();
        }
        all_.push_back(lexeme);
    }

    /// In postfix order, the first node that covers a lexeme is the innermost.
    void find_nodes_around() {
        std::vector<std::size_t> uncovered;
        std::size_t next = 0;
        for (std::uint32_t node = 0; node < data_.root(); ++node) {
            const Span span = data_.records[node].span;
            for (; next < all_.size() && all_[next].span.end <= span.end; ++next) {
                if (all_[next].kind == Kind::comment || all_[next].kind == Kind::stray) {
                    uncovered.push_back(next);
                }
            }
            for (; !uncovered.empty() && all_[uncovered.back()].span.begin >= span.begin;
                 uncovered.pop_back()) {
                all_[uncovered.back()].node = tree_[node];
            }
        }
    }

    const Tree& tree_;
    const TreeData& data_;
    Lexer lexer_;
    std::vector<siding::Lexeme> all_;
    std::vector<std::size_t> openers_;
};

}  // namespace
}  // namespace detail

std::string_view name(Lexeme::Kind kind) {
    static constexpr auto names =
        std::to_array<std::string_view>({"atom", "word", "comment", "stray"});
    const auto index = static_cast<std::size_t>(kind);
    return index < names.size() ? names[index] : "no such kind";
}

std::vector<Lexeme> lexemes_of(const Tree& tree) {
    return detail::Lister{tree}.run();
}

}  // namespace siding

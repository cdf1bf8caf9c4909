// What all of a subject's syntax trees have in common: where the case's own node is, what changes
// with the spacing and so says nothing, and how an atom looks.
#pragma once

#include "oracle/cases/vocabulary.hpp"
#include "oracle/subject/json_outline.hpp"
#include "oracle/subject/positions.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

namespace siding::oracle {

/// What a node has: the hashes of its keys, and of its scalars with their paths. They are sorted.
using Features = std::vector<Hash>;

[[nodiscard]] Features as_set(Features features);

/// How the subject shows one atom.
struct Look {
    enum class Kind : std::uint8_t {
        unknown,
        name,     ///< as a scalar with its text
        literal,  ///< as a value with these features
        split,    ///< as several atoms, as `u8'a'` may be
    };

    Kind kind = Kind::unknown;
    Features features{};
    std::size_t values = 0;  ///< how many its answer has
};

/// One operator on plain atoms, written with few spaces and perhaps also with many.
struct Probe {
    Sample narrow;
    std::optional<Sample> wide;
    /// For a few operators: with each other one, in a group, as the first operand.
    std::vector<Sample> around_others{};
};

class TreeStyle {
public:
    using Index = JsonOutline::Index;

    /// `atoms` has the first two operands, each alone, or fewer if there are no more.
    TreeStyle(const Vocabulary& vocabulary, std::span<const Sample> atoms,
              std::span<const Probe> probes, std::size_t wrap_size);

    /// Its nodes hold their operands, and the atoms among them can be found.
    [[nodiscard]] bool is_nested() const { return frame_.has_value(); }
    [[nodiscard]] const std::optional<Positions>& positions() const { return positions_; }
    /// The key of a name's text. None if the atoms show only by their positions.
    [[nodiscard]] const std::optional<Hash>& name_key() const { return name_key_; }
    /// The case's own node, without what the subject puts around it but for so many steps.
    [[nodiscard]] std::optional<Index> root_of(const JsonOutline& answer,
                                               std::size_t reach = 0) const;
    /// How many steps the sample reaches out of that node, as `a, b` does in `x = a, b`.
    [[nodiscard]] std::size_t reach_of(const Sample& sample) const;

    /// A position, an address, a number that a node inherits from others, or a piece of the source
    /// that is no word of the grammar.
    [[nodiscard]] bool is_noise(const JsonOutline& answer, Index scalar) const;
    [[nodiscard]] bool is_word_of_grammar(std::string_view text) const {
        return words_.contains(hash_of(text));
    }
    /// In the order of the answer. It passes over each value for which `skips` holds, with all
    /// under it. `respell` gives the text of a scalar, or nothing to leave it out.
    [[nodiscard]] static Features
    features_of(const JsonOutline& answer, Index node, const std::function<bool(Index)>& skips,
                const std::function<std::optional<std::string_view>(Index)>& respell);
    /// Of a value that may be this literal. With `is_signed`, it passes over a number's sign.
    [[nodiscard]] Features literal_features(const JsonOutline& answer, Index node,
                                            std::string_view atom, bool is_signed = false) const;

    void learn_look(const std::string& atom, const std::optional<Sample>& alone);
    /// Null if it was never learnt.
    [[nodiscard]] const Look* look_of(std::string_view atom) const;
    [[nodiscard]] bool is_same_name(std::string_view first, std::string_view second) const;

private:
    void learn_noise(const Sample& narrow, const Sample& wide);
    void learn_inherited(std::span<const Probe> probes);
    void learn_frame(std::span<const Sample> atoms, std::span<const Probe> probes);
    [[nodiscard]] std::vector<Index> names_in(std::span<const Sample> atoms) const;
    [[nodiscard]] bool holds_atoms(const Sample& sample, Index node) const;
    [[nodiscard]] std::size_t depth_of_root(const Sample& sample,
                                            const JsonOutline::Path& to_atom) const;
    [[nodiscard]] bool splits_prefix(const Sample& alone, Index root) const;

    const Vocabulary* vocabulary_;
    std::unordered_set<Hash> words_;  ///< of the grammar's patterns
    std::unordered_set<Hash> noisy_keys_;
    std::optional<Positions> positions_;
    std::optional<Hash> name_key_;
    std::optional<JsonOutline::Path> frame_;
    Features of_plain_atom_;
    std::map<std::string, Look, std::less<>> looks_;
};

}  // namespace siding::oracle

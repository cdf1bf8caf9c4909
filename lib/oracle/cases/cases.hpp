// The expressions to try.
#pragma once

#include "oracle/cases/deadline.hpp"
#include "oracle/cases/random.hpp"
#include "oracle/cases/term.hpp"
#include "oracle/cases/variations.hpp"
#include "oracle/cases/vocabulary.hpp"

#include <siding/parse.hpp>

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace siding::oracle {

/// Grows a term by so many operators. Given a parser, it skips the steps that the parser rejects.
[[nodiscard]] Term random_term(const Vocabulary& vocabulary, Random& random, std::size_t operators,
                               Parser* keep_valid);

struct Cases {
    std::vector<std::string> usual;
    /// They are asked last and apart, since they are the likeliest to stop a subject or stall it.
    std::vector<Size> sizes{};
    /// For each of the vocabulary's layouts that is optional, its cases. They are among the usual.
    std::vector<std::pair<const Layout*, std::vector<std::string>>> by_layout{};
    bool triples_sampled = false;
    bool is_cut = false;  ///< by the deadline

    [[nodiscard]] std::vector<std::string> all() const;
    /// Returns how many went.
    std::size_t drop(const std::function<bool(const std::string&)>& goes);
};

/// All that the vocabulary's options ask for, each text once. After the deadline it adds no more.
[[nodiscard]] Cases all_cases(const Vocabulary& vocabulary, const Deadline& deadline = Deadline{});

}  // namespace siding::oracle

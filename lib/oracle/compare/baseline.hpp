// The findings of an earlier report, which do not fail a check.
#pragma once

#include "oracle/cases/cases.hpp"
#include "oracle/cases/vocabulary.hpp"

#include <siding/oracle.hpp>
#include <siding/result.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace siding::oracle {

/// It ends the run.
inline bool is_fatal(const Finding& finding) {
    return finding.kind == Finding::Kind::crash || finding.kind == Finding::Kind::hang;
}

/// It is no disagreement, but something that was not shown.
inline bool is_unshown(const Finding& finding) {
    return finding.kind >= Finding::Kind::undecided;
}

class Baseline {
public:
    /// An empty text has no findings.
    static Result<Baseline> read(std::string_view json);

    [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

    /// Adds the inputs that another seed found, so that this run meets their causes too. Removes
    /// the cases that would meet a known crash or hang, and returns how many those are.
    std::size_t adjust(Cases& cases, const Vocabulary& vocabulary) const;

    /// Of the disagreements that have one cause: the new ones, and the known ones.
    [[nodiscard]] std::pair<std::vector<Finding>, std::vector<Finding>>
    split(const std::vector<Finding>& alike, const Vocabulary& vocabulary) const;

private:
    std::vector<Finding> findings_;
    std::string seed_;
};

}  // namespace siding::oracle

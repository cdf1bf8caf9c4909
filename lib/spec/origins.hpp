// Where each part of an expanded grammar was written.
#pragma once

#include <siding/result.hpp>

#include <functional>
#include <map>
#include <string>
#include <utility>

namespace siding::detail {

class Origins {
public:
    void add(const std::string& expanded, std::string written) {
        written_[expanded] = std::move(written);
    }

    [[nodiscard]] std::string written(const std::string& expanded) const {
        const auto found = written_.find(expanded);
        return found == written_.end() ? expanded : found->second;
    }

    /// The fault of an expanded grammar, with each place in it as it was written.
    [[nodiscard]] Error relocate(const Error& fault) const;

private:
    std::map<std::string, std::string, std::less<>> written_;
};

}  // namespace siding::detail

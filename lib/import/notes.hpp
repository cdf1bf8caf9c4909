// What the import assumed or left out, for its user to read.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace siding::importer {

class Notes {
public:
    /// Each is listed once, in the order of first mention.
    void add(const std::string& line) {
        if (seen_.insert(line).second) {
            lines_.push_back(line);
        }
    }
    void assumed(const std::string& what) { add("assumed: " + what); }
    void left_out(const std::string& what, const std::string& why) {
        add("left out: " + what + ": " + why);
    }

    [[nodiscard]] const std::vector<std::string>& lines() const { return lines_; }

private:
    std::vector<std::string> lines_;
    std::set<std::string> seen_;
};

}  // namespace siding::importer

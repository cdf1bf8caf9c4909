#include "cli/precedence.hpp"

#include "text/quote.hpp"

#include <algorithm>
#include <array>

namespace siding::cli {
namespace {

/// A bar would end a cell, even in code.
std::string escaped(std::string_view text, std::string_view special) {
    std::string out;
    for (const char c : detail::printable(text)) {
        out.append(special.find(c) == std::string_view::npos ? "" : "\\") += c;
    }
    return out;
}

std::string plain(std::string_view text) {
    return escaped(text, "\\`*[]<>|&~");
}

/// Its fence is longer than any run of backquotes in it.
std::string code(std::string_view text) {
    std::string fence = "`";
    while (text.find(fence) != std::string_view::npos) {
        fence += '`';
    }
    const std::string padding = fence.size() > 1 ? " " : "";
    return fence + padding + escaped(text, "|") + padding + fence;
}

struct Row {
    std::string operators;
    bool has_left = false;
    bool has_right = false;
};

/// Only a level with both kinds of edge has contests for its `assoc` to settle.
std::string_view grouping_of(const Row& row, Assoc assoc) {
    static constexpr auto names = std::to_array<std::string_view>(
        {"left to right", "right to left", "needs parentheses", "chains"});
    if (row.has_left && row.has_right) {
        return names[static_cast<std::size_t>(assoc)];
    }
    return row.has_left ? "suffix" : "prefix";
}

}  // namespace

std::string precedence_table(const Grammar& grammar) {
    const std::vector<LevelSpec>& levels = grammar.spec().levels;
    std::vector<Row> rows(levels.size() + 1);
    for (const Operator& op : grammar.operators()) {
        Row& row = rows[op.level ? *op.level + 1 : 0];
        row.operators.append(row.operators.empty() ? "" : ", ").append(code(op.pattern));
        row.operators += op.label.empty() ? "" : " (" + plain(op.label) + ')';
        row.has_left = row.has_left || op.left.exists();
        row.has_right = row.has_right || op.right.exists();
    }
    std::string out = "| level | operators | grouping |\n|---|---|---|\n";
    if (!rows[0].operators.empty()) {
        out += "| closed | " + rows[0].operators + " | |\n";
    }
    for (std::size_t level = 1; level < rows.size(); ++level) {
        const LevelSpec& spec = levels[level - 1];
        if (!rows[level].operators.empty()) {
            out.append("| ").append(std::to_string(level)).append(spec.name.empty() ? "" : " ");
            out.append(plain(spec.name)).append(" | ").append(rows[level].operators).append(" | ");
            out.append(grouping_of(rows[level], spec.assoc)).append(" |\n");
        }
    }
    return out;
}

}  // namespace siding::cli

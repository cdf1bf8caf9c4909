// The parsers that siding is measured against, each written for one fixed table.
#pragma once

#include "peers/nodes.hpp"

#include <array>
#include <cstddef>
#include <string_view>

namespace bench {

/// Returns the number of nodes, or 0 if it rejects the text. A NUL must follow `text`, and `nodes`
/// must have room for one node a byte.
using ParseFunction = std::size_t(std::string_view text, Node* nodes);

/// Returns the number of lexemes, or 0 if one is invalid. A NUL must follow `text`.
using ScanFunction = std::size_t(std::string_view text);

ParseFunction bison_math, bison_c, pratt_math, pratt_c, spirit_math, spirit_c;
ScanFunction scan_math, scan_c;

struct Peer {
    std::string_view name;
    ParseFunction* parse;
};

/// One of siding's built-in grammars, and the peers that parse the same.
struct Language {
    std::string_view grammar;
    std::array<Peer, 3> peers;
    ScanFunction* scan;
};

inline constexpr Language math_language{
    "math", {{{"bison", bison_math}, {"pratt", pratt_math}, {"spirit", spirit_math}}}, scan_math};

inline constexpr Language c_language{
    "c", {{{"bison", bison_c}, {"pratt", pratt_c}, {"spirit", spirit_c}}}, scan_c};

}  // namespace bench

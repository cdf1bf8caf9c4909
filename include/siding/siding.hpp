// The front door: all of siding but the oracle and the opt-in headers. See docs/api.md.
#pragma once

#include <siding/builder.hpp>       // IWYU pragma: export
#include <siding/diagnostic.hpp>    // IWYU pragma: export
#include <siding/edit.hpp>          // IWYU pragma: export
#include <siding/eval.hpp>          // IWYU pragma: export
#include <siding/fold.hpp>          // IWYU pragma: export
#include <siding/grammar.hpp>       // IWYU pragma: export
#include <siding/grammar_spec.hpp>  // IWYU pragma: export
#include <siding/machine.hpp>       // IWYU pragma: export
#include <siding/parse.hpp>         // IWYU pragma: export
#include <siding/print.hpp>         // IWYU pragma: export
#include <siding/result.hpp>        // IWYU pragma: export
#include <siding/rewriter.hpp>      // IWYU pragma: export
#include <siding/trace.hpp>         // IWYU pragma: export
#include <siding/tree.hpp>          // IWYU pragma: export
#include <siding/walk.hpp>          // IWYU pragma: export

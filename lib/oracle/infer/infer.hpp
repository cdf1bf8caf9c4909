// infer() for any Runner, which is how the command reaches it.
#pragma once

#include "oracle/subject/session.hpp"

#include <siding/oracle.hpp>

namespace siding::oracle {

/// The session must have the options' wrap.
[[nodiscard]] Inference infer(const Grammar& grammar, Session& session, const Options& given);

}  // namespace siding::oracle

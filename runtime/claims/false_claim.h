// The end of a song whose compiler has claimed something false. claims.h explains the checks.

#pragma once

#include "runtime/claims/claims.h"

namespace rock::rt {

/// Flushes the output, reports the claim and what was `found` instead, if that is not null, and
/// exits with kFalseClaimStatus.
[[noreturn, gnu::cold]] void refute(const char *claim, const char *found, Place place);

} // namespace rock::rt

// Access to the rules of the song's edition.

#pragma once

#include "runtime/abi.h"

namespace rock::rt {

#ifdef ROCK_HOSTED
/// Tests point this at other rules, so that one program covers every edition.
inline const Rules *hostedRules = &rock_rules;

/// The rules in force.
inline const Rules &rules() { return *hostedRules; }
#else
/// The rules in force.
inline const Rules &rules() { return rock_rules; }
#endif

} // namespace rock::rt

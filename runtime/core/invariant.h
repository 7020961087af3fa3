// The runtime's assertions. They are on in the hosted build, which the tests and sanitizers use,
// and cost a compiled song nothing.

#pragma once

#ifdef ROCK_HOSTED
#include <cassert>
#define ROCK_INVARIANT(condition, meaning) assert((condition) && (meaning))
#else
#define ROCK_INVARIANT(condition, meaning) static_cast<void>(0)
#endif

// Where an instruction comes from, which inlining must not lose: an error names every call.
#pragma once

#include "frontend/syntax/source/location.h"

#include "llvm/ADT/StringRef.h"

namespace rock::rir {

/// A place in the song, and the calls through which its code was copied to where it stands.
struct Location : SourceLocation {
  Location(SourceLocation place = {}) : SourceLocation(place) {}

  /// The innermost of those calls, as a position in Module::inlinedCalls from 1; or 0.
  uint32_t inlinedCall = 0;
};

/// A call whose callee has been copied into its place.
struct InlinedCall {
  Location location;
  llvm::StringRef calleeName;
  SourceLocation calleeLocation;
};

} // namespace rock::rir

#include "runtime/claims/false_claim.h"

#include "runtime/io/output.h"
#include "runtime/io/show.h"

#include <initializer_list>

namespace rock::rt {

void refute(const char *claim, const char *found, Place place) {
  switchToErrorStream();
  writeUtf8(rock_source_name);
  for (const Place coordinate : {place >> 32, place & UINT32_MAX}) {
    writeUtf8(":");
    writeText(TextOf(makeValue(Tag::Int, coordinate)));
  }
  writeUtf8(": false claim: ");
  writeUtf8(claim);
  if (found) {
    writeUtf8("; found ");
    writeUtf8(found);
  }
  writeUtf8("\n");
  flushAndExit(kFalseClaimStatus);
}

} // namespace rock::rt

#include "runtime/claims/false_claim.h"

#include "runtime/io/output.h"
#include "runtime/report/lines.h"

namespace rock::rt {

void refute(const char *claim, const char *found, Place place) {
  switchToErrorStream();
  startLine(place, "false claim");
  writeUtf8(claim);
  if (found) {
    writeUtf8("; found ");
    writeUtf8(found);
  }
  writeUtf8("\n");
  flushAndExit(kFalseClaimStatus);
}

} // namespace rock::rt

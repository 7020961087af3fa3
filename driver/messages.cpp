#include "driver/messages.h"

#include "frontend/source/unicode.h"

#include "llvm/Support/raw_ostream.h"

namespace rock::driver {

Status report(llvm::Error error, Status failure) {
  if (!error)
    return Status::Success;
  reportNote("error: " + llvm::toString(std::move(error)));
  if (failure == Status::WrongUsage)
    reportNote("try 'rockstarc --help'");
  return failure;
}

void reportNote(const llvm::Twine &message) {
  llvm::errs() << "rockstarc: " + printable(message.str()) + "\n";
}

} // namespace rock::driver

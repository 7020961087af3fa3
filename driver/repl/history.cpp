#include "driver/repl/history.h"

#include "driver/messages.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <climits>
#include <fcntl.h>
#include <histedit.h>
#include <sys/file.h>
#include <unistd.h>

namespace rock::driver::repl {
namespace {

/// Gives what libedit does: a negative number for a failure.
template <typename... Operands> int perform(HistoryW *lines, int operation, Operands... operands) {
  HistEventW event;
  return history_w(lines, &event, operation, operands...);
}

} // namespace

History::History() : lines_(history_winit()) {
  perform(lines_, H_SETSIZE, INT_MAX);
  perform(lines_, H_SETUNIQUE, 1);
  llvm::SmallString<128> path;
  if (!llvm::sys::path::home_directory(path))
    return;
  llvm::sys::path::append(path, ".rockstarc-history");
  uint64_t size = 0;
  const bool isNew = llvm::sys::fs::file_size(path, size) || size == 0;
  if (isNew || perform(lines_, H_LOAD, path.c_str()) >= 0)
    path_ = path.str();
  else
    reportNote("cannot read '" + path + "' as a history, so lines will not be saved");
}

History::~History() { history_wend(lines_); }

void History::add(const std::wstring &line) {
  const bool isBlank = line.find_first_not_of(L" \t") == std::wstring::npos;
  if (!isBlank && perform(lines_, H_ENTER, (line + L'\n').c_str()) > 0 && !path_.empty())
    appendNewestToFile();
}

/// A home that cannot be written is no reason to stop, or to complain at every line.
void History::appendNewestToFile() const {
  const int descriptor = open(path_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
  FILE *file = descriptor < 0 ? nullptr : fdopen(descriptor, "a");
  if (!file)
    return;
  // libedit starts an empty file with its heading, which only one prompt may do.
  flock(descriptor, LOCK_EX);
  std::fseek(file, 0, SEEK_END);
  perform(lines_, H_NSAVE_FP, /*olderLines=*/size_t{0}, file);
  std::fclose(file);
}

} // namespace rock::driver::repl

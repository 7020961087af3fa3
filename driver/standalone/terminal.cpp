// What libedit reads from the system's files, for an executable that can count on none. The linker
// sends all calls of `f` to `__wrap_f`, and those of `__real_f` to the library.

#include "driver/embedded_files.h"
#include "driver/files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <clocale>
#include <cstdlib>

ROCK_EMBED(utf8Characters, ROCK_UTF8_CHARACTERS)
ROCK_EMBED(dumbTerminal, ROCK_DUMB_TERMINAL)
ROCK_EMBED(vt102Terminal, ROCK_VT102_TERMINAL)

extern "C" char *__real_setlocale(int category, const char *name);
extern "C" int __real_tgetent(char *buffer, const char *name);

namespace rock::driver {
namespace {

/// Sets a variable of the environment for as long as it lives.
class Setting {
public:
  Setting(const char *name, const std::string &value)
      : name_(name), before_(llvm::sys::Process::GetEnv(name)) {
    setenv(name, value.c_str(), /*overwrite=*/1);
  }
  ~Setting() { before_ ? setenv(name_, before_->c_str(), /*overwrite=*/1) : unsetenv(name_); }

private:
  const char *name_;
  std::optional<std::string> before_;
};

/// glibc takes a locale only from a folder that has the locale's name.
char *loadOwnCharacters() {
  namespace path = llvm::sys::path;
  ScratchFolder scratch;
  if (llvm::errorToBool(scratch.create()))
    return nullptr;
  const std::string file = scratch.file("LC_CTYPE");
  if (llvm::errorToBool(writeOutput(file, utf8Characters())))
    return nullptr;
  const llvm::StringRef folder = path::parent_path(file);
  const Setting locales("LOCPATH", path::parent_path(folder).str());
  return __real_setlocale(LC_CTYPE, path::filename(folder).str().c_str());
}

} // namespace

/// Characters are always UTF-8. The system's locale may be missing, or need a converter that was
/// built for another C library.
extern "C" char *__wrap_setlocale(int category, const char *name) {
  if (category != LC_CTYPE || !name)
    return __real_setlocale(category, name);
  char *own = loadOwnCharacters();
  return own ? own : __real_setlocale(category, "C.UTF-8");
}

/// A terminal that the system does not know is taken for a VT102, which all others imitate.
extern "C" int __wrap_tgetent(char *buffer, const char *name) {
  if (__real_tgetent(buffer, name) == 1)
    return 1;
  const bool isDumb = llvm::StringRef(name) == "dumb";
  const Setting database("TERMINFO",
                         "hex:" + llvm::toHex(isDumb ? dumbTerminal() : vt102Terminal()));
  return __real_tgetent(buffer, isDumb ? "dumb" : "vt102");
}

} // namespace rock::driver

// The named values that options take.

#pragma once

#include "driver/options.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace rock::driver {

/// Reports wrong usage the way that Boost does, so that one handler serves both.
[[noreturn]] void reject(const llvm::Twine &message);

template <typename T> using Choices = std::vector<std::pair<llvm::StringRef, T>>;

/// The value that `word` names. Any other word is rejected, with a list of the choices.
template <typename T>
T choose(llvm::StringRef what, llvm::StringRef word, const Choices<T> &choices) {
  for (const auto &[name, value] : choices)
    if (name == word)
      return value;
  reject("unknown " + what + " '" + word + "'; the choices are " +
         llvm::join(llvm::make_first_range(choices), ", "));
}

OutputKind chooseOutputKind(llvm::StringRef word);
/// Null for `auto`.
const Edition *chooseEdition(llvm::StringRef word);
const Target *chooseTarget(llvm::StringRef spelling);
Warning chooseWarning(llvm::StringRef word);

} // namespace rock::driver

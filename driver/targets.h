#pragma once

#include "codegen/machine/target_machine.h"

#include "llvm/ADT/StringRef.h"

#include <vector>

namespace rock::driver {

/// A processor and operating system that rockstarc makes executables for.
struct Target {
  llvm::StringRef name; ///< As --print-targets spells it.
  codegen::MachineDescription baseline;
  llvm::StringRef executableSuffix = "";
  llvm::StringRef objectSuffix = ".o";

  /// The object code of this target's runtime.
  llvm::StringRef runtime() const;
};

/// The targets that this build has a runtime for.
std::vector<const Target *> availableTargets();

/// The available target that a name or any usual triple means, or null.
const Target *findTarget(llvm::StringRef spelling);

/// The triple of the machine that rockstarc runs on.
std::string hostTriple();

} // namespace rock::driver

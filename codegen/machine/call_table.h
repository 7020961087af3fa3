// The rt::CallTable, which says for each return address where in the song the call is.
//
// Only the printer knows the addresses, and it comes after every pass, so the table changes no
// code. Until then the module has an empty one, which is what other tools get with its IR.

#pragma once

#include "llvm/ADT/StringRef.h"

namespace llvm {
class AsmPrinter;
class GlobalVariable;
class Module;
} // namespace llvm

namespace rock::codegen {

llvm::GlobalVariable *defineEmptyCallTable(llvm::Module &module, llvm::StringRef name);

/// Has `printer` write the real table in place of the empty one, if the module has that. It has a
/// row for each call that is indirect or `nomerge`.
void fillCallTable(llvm::Module &module, llvm::AsmPrinter &printer);

} // namespace rock::codegen

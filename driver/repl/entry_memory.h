#pragma once

#include "llvm/ExecutionEngine/JITLink/JITLinkMemoryManager.h"

namespace rock::driver::repl {

/// Packs the entries side by side, their code in one stretch of addresses and their data in the
/// next. LLVM's own managers give each entry three mappings, of which Linux allows some 65,000.
llvm::Expected<std::unique_ptr<llvm::jitlink::JITLinkMemoryManager>> createEntryMemory();

} // namespace rock::driver::repl

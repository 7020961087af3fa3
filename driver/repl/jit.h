#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <memory>

namespace llvm::orc {
class ExecutionSession;
class JITDylib;
class ObjectLinkingLayer;
} // namespace llvm::orc

namespace rock::driver::repl {

/// Links object code into this process with LLVM's ORC. Nothing is unloaded, since a variable may
/// hold a string or a function from any entry.
class Jit {
public:
  static llvm::Expected<std::unique_ptr<Jit>> create();
  ~Jit();

  llvm::Error add(llvm::StringRef object);

  /// Links what the symbol needs, and gives its address.
  llvm::Expected<void *> find(llvm::StringRef symbol);

private:
  std::unique_ptr<llvm::orc::ExecutionSession> session_;
  std::unique_ptr<llvm::orc::ObjectLinkingLayer> linker_;
  llvm::orc::JITDylib *library_ = nullptr;
  std::string firstComplaint_;
};

} // namespace rock::driver::repl

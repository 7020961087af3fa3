#include "driver/repl/jit.h"

#include "codegen/llvm_versions.h"
#include "driver/repl/entry_memory.h"

#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include ROCK_SELF_EXECUTOR_HEADER

namespace rock::driver::repl {

namespace orc = llvm::orc;

llvm::Expected<std::unique_ptr<Jit>> Jit::create() {
  auto memory = createEntryMemory();
  if (!memory)
    return memory.takeError();
  auto process = orc::SelfExecutorProcessControl::Create(nullptr, nullptr, std::move(*memory));
  if (!process)
    return process.takeError();
  auto jit = std::make_unique<Jit>();
  jit->session_ = std::make_unique<orc::ExecutionSession>(std::move(*process));
  // A failed lookup names only symbols, and the cause comes here.
  jit->session_->setErrorReporter([&complaint = jit->firstComplaint_](llvm::Error error) {
    const std::string cause = llvm::toString(std::move(error));
    complaint = complaint.empty() ? cause : complaint;
  });
  jit->linker_ = std::make_unique<orc::ObjectLinkingLayer>(*jit->session_);
  jit->library_ = &jit->session_->createBareJITDylib("prompt");
  return jit;
}

Jit::~Jit() { llvm::consumeError(session_->endSession()); }

llvm::Error Jit::add(llvm::StringRef object) {
  return linker_->add(*library_, llvm::MemoryBuffer::getMemBufferCopy(object));
}

llvm::Expected<void *> Jit::find(llvm::StringRef symbol) {
  auto found = session_->lookup(
      orc::makeJITDylibSearchOrder(library_, orc::JITDylibLookupFlags::MatchAllSymbols),
      session_->intern(symbol));
  if (found)
    return found->getAddress().toPtr<void *>();
  const std::string failure = llvm::toString(found.takeError());
  return llvm::createStringError(
      "cannot load the entry: " +
      (firstComplaint_.empty() ? failure : std::exchange(firstComplaint_, "")));
}

} // namespace rock::driver::repl

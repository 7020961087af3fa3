#pragma once

#include "driver/options.h"
#include "driver/repl/host.h"
#include "driver/repl/jit.h"
#include "frontend/syntax/ast/prompt_context.h"
#include "frontend/syntax/source/source_file.h"
#include "runtime/abi.h"

namespace rock::driver::repl {

/// A form in which an entry can be shown.
enum class View : uint8_t { Explanation, Rir, Llvm };

/// Compiles and runs entries in one edition, and keeps what each leaves to the next. Errors go to
/// standard error.
class Session {
public:
  static llvm::Expected<std::unique_ptr<Session>> create(Options options, const Edition &edition,
                                                         Input &input);

  Session(const Options &options, Input &input, std::unique_ptr<Jit> jit);

  const Edition &edition() const { return *options_.edition; }
  const ast::PromptContext &context() const { return context_; }

  /// With `echoes`, prints the value of an expression that ends the entry.
  rt::EntryEnd run(const SourceFile &source, bool echoes);

  /// Only reports the syntax errors.
  void reportMistakes(const SourceFile &source) const;

  /// Prints `source`, which is not run, or else the last entry that was. False if it has errors.
  bool show(View view, const SourceFile *source) const;

private:
  llvm::Error loadRuntime();
  llvm::Expected<Code> load(const rir::Module &entry, const SourceFile &source);

  Options options_;
  Input &input_;
  const std::unique_ptr<Jit> jit_;
  decltype(&rt::rock_run_entry) runtime_ = nullptr;
  const rt::Value *subject_ = nullptr;
  uintptr_t *stackLimit_ = nullptr;

  ast::PromptContext context_;
  ast::PromptContext lastContext_; ///< That in which the last entry was read.
  std::vector<LoadedEntry> past_;
  uint32_t nextPlaceLine_ = 1;
};

} // namespace rock::driver::repl

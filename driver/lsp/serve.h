// The language server's entry point. It follows version 3.17 of the Language Server Protocol.
//
//   bytes -> MessageReader -> Inbox -> Server -> Document -> Song -> handle_*.cpp

#pragma once

#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/edition/edition.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace rock::lsp {

/// What the command line says.
struct Settings {
  const Edition *edition = nullptr; ///< Null lets each song decide.
  DiagnosticOptions diagnostics;
  llvm::StringRef version;
};

/// The connection to the editor.
struct Streams {
  /// Waits, and appends what has come. Gives false at the end.
  llvm::function_ref<bool(std::string &)> read;
  /// Whether `read` would have to wait.
  llvm::function_ref<bool()> isQuiet;
  /// Gives false if the editor has gone.
  llvm::function_ref<bool(llvm::StringRef)> write;
};

/// Answers until the editor says `exit` or goes. Returns whether it asked for a shutdown first.
bool serve(const Settings &settings, const Streams &streams);

} // namespace rock::lsp

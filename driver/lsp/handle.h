// The answers to requests about one song. The functions are spread over handle_*.cpp by subject.

#pragma once

#include "driver/lsp/song.h"

namespace rock::lsp {

/// What the editor can take, where that makes a difference.
struct Client {
  Encoding encoding = Encoding::Utf16;
  bool showsMarkdown = false;
  bool nestsSymbols = false;
  bool relatesDiagnostics = false;
  bool preparesRename = false;
  bool locatesParameters = false;
};

struct Request {
  const Settings &settings;
  const Client &client;
  llvm::StringRef uri;
  Song &song;
  const Json &params;
  /// The position or the range that it asks about, or else the whole song.
  SourceRange subject = {};

  Range rangeOf(SourceRange range) const { return song.positions.of(range); }
  Json locationOf(SourceRange range) const {
    return Object{{"uri", uri}, {"range", rangeOf(range)}};
  }
  /// Whether `range` overlaps the subject, or ends where that starts.
  bool touches(SourceRange range) const {
    return range.begin <= subject.end && subject.begin <= range.end;
  }
  Array textEditsOf(llvm::ArrayRef<FixIt> edits) const;
  /// A WorkspaceEdit.
  Json editOf(llvm::ArrayRef<FixIt> edits) const;
};

using Answer = llvm::Expected<Json>;

// handle_diagnostics.cpp
Array listDiagnostics(const Request &request);
Answer handleCodeAction(const Request &request);

// handle_hints.cpp
Answer handleHover(const Request &request);
Answer handleInlayHint(const Request &request);

// handle_names.cpp
Answer handleDefinition(const Request &request);
Answer handleReferences(const Request &request);
Answer handleDocumentHighlight(const Request &request);
Answer handlePrepareRename(const Request &request);
Answer handleRename(const Request &request);

// handle_structure.cpp
Json semanticTokenLegend();
Answer handleSemanticTokens(const Request &request);
Answer handleDocumentSymbol(const Request &request);
Answer handleFoldingRange(const Request &request);

// handle_typing.cpp
Answer handleCompletion(const Request &request);
Answer handleSignatureHelp(const Request &request);
Answer handleFormatting(const Request &request);

} // namespace rock::lsp

// Errors and warnings are collected as data and rendered at the end (see render.h), so the parser
// can try an edition and throw its complaints away, and text and SARIF say the same things.

#pragma once

#include "frontend/syntax/source/location.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace rock {

/// The named warnings.
enum class Warning {
#define WARNING(Identifier, name, description) Identifier,
#include "frontend/syntax/diagnostics/warnings.def"
};

/// The name of `warning`, as in -Wno-NAME.
llvm::StringRef warningName(Warning warning);

/// One line on what `warning` reports.
llvm::StringRef warningDescription(Warning warning);

/// The warning called `name`, if there is one.
std::optional<Warning> findWarning(llvm::StringRef name);

/// For messages: "1 argument", "2 arguments".
std::string countOf(size_t number, llvm::StringRef noun);

/// What the command line says about warnings.
struct DiagnosticOptions {
  bool ignoreWarnings = false;   ///< -w
  bool warningsAsErrors = false; ///< -Werror
  std::set<Warning> disabled;    ///< -Wno-NAME
};

/// Only an error stops the compilation. The first two are remarks on what the optimiser did.
enum class Severity { Done, Missed, Warning, Error };

/// In lower case, as in "missed".
llvm::StringRef severityName(Severity severity);

/// An edit that would mend the song: replace `range`, which may be empty, by `text`.
struct FixIt {
  SourceRange range;
  std::string text;
};

/// A remark on a diagnostic, which may point at a place of its own.
struct Note {
  std::optional<SourceRange> range;
  std::string message;
};

/// One error, warning or remark. Messages may quote the song as it is; renderers escape them.
struct Diagnostic {
  Severity severity = Severity::Error;
  std::optional<Warning> warning; ///< Kept when -Werror makes the warning an error.
  SourceRange range;
  std::string message;
  std::vector<Note> notes;
  std::optional<FixIt> fix;

  /// Adds a remark with no place of its own.
  Diagnostic &note(const llvm::Twine &text);

  /// Adds a remark about another place.
  Diagnostic &note(SourceRange where, const llvm::Twine &text);

  /// Suggests replacing `where` by `text`.
  Diagnostic &fixIt(SourceRange where, const llvm::Twine &text);
};

/// The diagnostics of one song.
class Diagnostics {
public:
  explicit Diagnostics(DiagnosticOptions options = {}) : options_(std::move(options)) {}

  /// Reports an error. The result is for adding notes, and is valid until the next report.
  Diagnostic &error(SourceRange range, const llvm::Twine &message);

  /// Reports a warning, unless the options turn it off. The result is as for error().
  Diagnostic &warn(Warning warning, SourceRange range, const llvm::Twine &message);

  /// Whether `warning` would be reported, for checks that are costly to make.
  bool isEnabled(Warning warning) const;

  /// Reports a diagnostic that is already built, whatever the options. The result is as for
  /// error().
  Diagnostic &report(Diagnostic diagnostic);

  /// Reports all that `other` holds, under the options of this one.
  void adopt(const Diagnostics &other);

  /// How many errors there are, warnings under -Werror included.
  unsigned errorCount() const { return errorCount_; }

  /// Whether the compilation must stop.
  bool hasErrors() const { return errorCount_ != 0; }

  /// How many warnings were dropped for being past limits::kMaxWarnings.
  unsigned droppedCount() const { return droppedCount_; }

  /// Everything reported, in the order of the song's text.
  std::vector<const Diagnostic *> inSourceOrder() const;

private:
  DiagnosticOptions options_;
  std::vector<Diagnostic> reported_;
  Diagnostic discarded_;
  unsigned errorCount_ = 0;
  unsigned warningCount_ = 0;
  unsigned droppedCount_ = 0;
};

} // namespace rock

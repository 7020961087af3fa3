// What the files of this folder share.

#pragma once

#include "frontend/syntax/source/source_file.h"
#include "frontend/tools/remarks/remarks.h"

namespace rock::remarks {

/// Reports each remark once for a line, however many copies its code has.
class Reporter {
public:
  Reporter(const SourceFile &source, Diagnostics &diagnostics)
      : source_(source), diagnostics_(diagnostics) {}

  void done(SourceRange range, const llvm::Twine &message) { add(Severity::Done, range, message); }
  /// The result is for adding notes.
  Diagnostic &missed(SourceRange range, const llvm::Twine &message) {
    return add(Severity::Missed, range, message);
  }
  uint32_t lineOf(SourceLocation location) const { return source_.lineColumn(location).line; }

private:
  Diagnostic &add(Severity severity, SourceRange range, const llvm::Twine &message) {
    if (!said_.emplace(lineOf(range.begin), message.str()).second)
      return repeated_ = {};
    return diagnostics_.report({severity, std::nullopt, range, message.str(), {}, {}});
  }

  const SourceFile &source_;
  Diagnostics &diagnostics_;
  std::set<std::pair<uint32_t, std::string>> said_;
  Diagnostic repeated_;
};

void remarkOnOperators(const Compiled &compiled, Reporter &reporter);
void remarkOnLoops(const Compiled &compiled, Reporter &reporter);
void remarkOnCopies(const Compiled &compiled, Reporter &reporter);

} // namespace rock::remarks

#include "frontend/syntax/diagnostics/diagnostics.h"

#include "frontend/syntax/limits.h"

#include "llvm/ADT/STLExtras.h"

namespace rock {
namespace {

struct WarningInfo {
  Warning warning;
  llvm::StringLiteral name;
  llvm::StringLiteral description;
};

constexpr WarningInfo kWarnings[] = {
#define WARNING(Identifier, name, description) {Warning::Identifier, name, description},
#include "frontend/syntax/diagnostics/warnings.def"
};

} // namespace

llvm::StringRef warningName(Warning warning) { return kWarnings[static_cast<int>(warning)].name; }

llvm::StringRef warningDescription(Warning warning) {
  return kWarnings[static_cast<int>(warning)].description;
}

llvm::StringRef severityName(Severity severity) {
  constexpr llvm::StringLiteral kNames[] = {"done", "missed", "warning", "error"};
  return kNames[static_cast<int>(severity)];
}

std::optional<Warning> findWarning(llvm::StringRef name) {
  for (const WarningInfo &info : kWarnings)
    if (info.name == name)
      return info.warning;
  return std::nullopt;
}

std::string countOf(size_t number, llvm::StringRef noun) {
  return (llvm::Twine(number) + " " + noun + (number == 1 ? "" : "s")).str();
}

Diagnostic &Diagnostic::note(const llvm::Twine &text) {
  notes.push_back({std::nullopt, text.str()});
  return *this;
}

Diagnostic &Diagnostic::note(SourceRange where, const llvm::Twine &text) {
  notes.push_back({where, text.str()});
  return *this;
}

Diagnostic &Diagnostic::fixIt(SourceRange where, const llvm::Twine &text) {
  fix = FixIt{where, text.str()};
  return *this;
}

Diagnostic &Diagnostics::error(SourceRange range, const llvm::Twine &message) {
  return report({Severity::Error, std::nullopt, range, message.str(), {}, {}});
}

Diagnostic &Diagnostics::warn(Warning warning, SourceRange range, const llvm::Twine &message) {
  if (!isEnabled(warning))
    return discarded_ = {};
  if (++warningCount_ > limits::kMaxWarnings) {
    ++droppedCount_;
    return discarded_ = {};
  }
  Severity severity = options_.warningsAsErrors ? Severity::Error : Severity::Warning;
  return report({severity, warning, range, message.str(), {}, {}});
}

bool Diagnostics::isEnabled(Warning warning) const {
  return !options_.ignoreWarnings && !options_.disabled.contains(warning);
}

Diagnostic &Diagnostics::report(Diagnostic diagnostic) {
  errorCount_ += diagnostic.severity == Severity::Error;
  return reported_.emplace_back(std::move(diagnostic));
}

void Diagnostics::adopt(const Diagnostics &other) {
  for (const Diagnostic &original : other.reported_) {
    Diagnostic &copy = original.warning ? warn(*original.warning, original.range, original.message)
                                        : error(original.range, original.message);
    copy.notes = original.notes;
    copy.fix = original.fix;
  }
}

std::vector<const Diagnostic *> Diagnostics::inSourceOrder() const {
  std::vector<const Diagnostic *> sorted;
  for (const Diagnostic &diagnostic : reported_)
    sorted.push_back(&diagnostic);
  llvm::sort(sorted, [](const Diagnostic *a, const Diagnostic *b) {
    return std::tie(a->range.begin, a) < std::tie(b->range.begin, b);
  });
  return sorted;
}

} // namespace rock

// Indents a song's blocks as they really are. Nothing changes but the blanks that start a line.

#pragma once

#include "frontend/check/interpretation.h"

#include "llvm/Support/Error.h"

namespace rock::format {

inline constexpr llvm::StringLiteral kUsualStep = "  ";

/// The edits that indent a valid song by `step` for each level, in the order of the text. Fails if
/// the song would then be read differently, in the `requested` edition or the one chosen for it.
llvm::Expected<std::vector<FixIt>> indent(const Interpretation &song, const Edition *requested,
                                          llvm::StringRef step = kUsualStep);

/// Makes those edits in the `bytes` from which `source` was decoded, and so keeps their encoding
/// and their line ends.
llvm::Expected<std::string> editStored(llvm::StringRef bytes, const SourceFile &source,
                                       llvm::ArrayRef<FixIt> edits);

} // namespace rock::format

#include "driver/repl/completion.h"

#include "frontend/syntax/source/unicode.h"
#include "frontend/tools/index/complete.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using llvm::StringRef;

namespace rock::driver::repl {

std::vector<Completion> completeLyrics(StringRef line, const Edition &edition,
                                       const ast::PromptContext &context) {
  std::vector<StringRef> candidates = index::keywordsOf(edition);
  for (const ast::PromptContext::KnownName &name : context.names)
    if (name.isAssigned)
      candidates.emplace_back(name.spelling);
  // Tab only inserts, so it cannot mend the capitals of a proper name.
  llvm::erase_if(candidates, [&](StringRef candidate) {
    return index::needsItsCapitals(candidate) &&
           !candidate.starts_with(line.take_back(index::typedSize(line, candidate)));
  });
  // After `my he`, `my heart` is meant and not `her`.
  const size_t longest = std::max<size_t>(index::longestTypedSize(line, candidates), 1);
  std::vector<Completion> completions;
  for (const StringRef candidate : candidates)
    if (index::typedSize(line, candidate) == longest)
      completions.push_back(
          {index::restAfter(line.take_back(longest), candidate).str(), candidate.str()});
  return completions;
}

std::vector<Completion> completePath(StringRef typed) {
  namespace fs = llvm::sys::fs;
  const StringRef start = typed.substr(typed.rfind('/') + 1);
  llvm::SmallString<128> folder;
  fs::expand_tilde(typed.drop_back(start.size()), folder);
  std::vector<Completion> completions;
  std::error_code failure;
  for (fs::directory_iterator file(folder.empty() ? "." : folder.str(), failure), end;
       !failure && file != end; file.increment(failure)) {
    std::string name = llvm::sys::path::filename(file->path()).str();
    const bool isHidden = name.starts_with('.') && start.empty();
    if (!name.starts_with(start) || isHidden || printable(name) != name)
      continue;
    if (fs::is_directory(file->path()))
      name += '/';
    completions.push_back({name.substr(start.size()), name});
  }
  std::ranges::sort(completions, {}, &Completion::label);
  return completions;
}

} // namespace rock::driver::repl

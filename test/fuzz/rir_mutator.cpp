// Changed bytes seldom get past RIR's parser, so most changes here are of whole lines and words.

#include "frontend/rir/opcode.h"

#include "llvm/ADT/StringExtras.h"

#include <random>

/// libFuzzer's own mutator. A build that only replays a corpus has none, and needs none.
extern "C" [[gnu::weak]] size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);

namespace rock {
namespace {

using llvm::StringRef;

constexpr StringRef kSigils = "%^$@";

std::vector<StringRef> wordsOf(StringRef text) {
  llvm::SmallVector<StringRef> words;
  llvm::SplitString(text, words, " \n,():|={}");
  return {words.begin(), words.end()};
}

std::vector<StringRef> linesOf(StringRef text) {
  std::vector<StringRef> lines;
  for (size_t end; (end = text.find('\n')) != StringRef::npos; text = text.drop_front(end + 1))
    lines.push_back(text.take_front(end + 1));
  return lines;
}

std::vector<StringRef> substitutesFor(StringRef word, StringRef text) {
  std::vector<StringRef> opcodes;
  for (const rir::Opcode &opcode : rir::kOpcodes)
    opcodes.push_back(opcode.spelling);
  if (llvm::is_contained(opcodes, word))
    return opcodes;
  std::vector<StringRef> words = wordsOf(text);
  if (kSigils.contains(word.front()))
    llvm::erase_if(words, [&](StringRef other) { return other.front() != word.front(); });
  return words;
}

std::string replacing(StringRef text, StringRef part, StringRef substitute) {
  const size_t begin = part.data() - text.data();
  return (text.take_front(begin) + substitute + text.drop_front(begin + part.size())).str();
}

/// Empty where libFuzzer is to have its turn.
std::string mutate(StringRef text, std::minstd_rand dice) {
  const auto pick = [&](llvm::ArrayRef<StringRef> choices) {
    return choices.empty() ? text : choices[dice() % choices.size()];
  };
  const StringRef line = pick(linesOf(text));
  const StringRef word = pick(wordsOf(text));
  switch (dice() % 8) {
  case 0:
    return "";
  case 1:
    return replacing(text, line, "");
  case 2:
    return replacing(text, line.take_front(0), pick(linesOf(text)));
  case 3: {
    const std::string rest = replacing(text, line, "");
    const std::vector<StringRef> places = linesOf(rest);
    return places.empty() ? "" : replacing(rest, pick(places).take_front(0), line);
  }
  case 4:
    return replacing(text, word, "");
  default:
    return replacing(text, word, pick(substitutesFor(word, text)));
  }
}

} // namespace
} // namespace rock

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity,
                                          unsigned seed) {
  const llvm::StringRef text(reinterpret_cast<const char *>(data), size);
  const std::string changed = text.empty() ? "" : rock::mutate(text, std::minstd_rand(seed));
  if (changed.empty() || changed.size() > capacity)
    return LLVMFuzzerMutate(data, size, capacity);
  return changed.copy(reinterpret_cast<char *>(data), capacity);
}

// Where two editions would make a song do different things.

#pragma once

#include "frontend/check/interpretation.h"

namespace rock {

/// How likely a difference is to change what the song prints.
enum class Weight : uint8_t { Possible, Likely };

/// What a difference changes, and so when it cannot matter.
enum class Affects : uint8_t {
  Value,  ///< Only the value of its expression, which may not be used.
  Run,    ///< What happens when its place is reached, which may be never.
  Layout, ///< Which statements are in which block.
};

/// A place where the chosen edition and a rival part ways, and what each does there.
struct Difference {
  SourceRange range;
  Weight weight;
  std::string chosen;
  std::string rival;
  Affects affects = Affects::Run;
};

/// It is called in no particular order, and also where both descriptions are the same.
using DifferenceSink = llvm::function_ref<void(Difference)>;

/// Describes a difference by a rule of the two editions: `holds` where it does, and else `fails`.
inline Difference byRule(SourceRange range, Weight weight, bool inChosen, bool inRival,
                         llvm::StringRef holds, llvm::StringRef fails) {
  return {range, weight, (inChosen ? holds : fails).str(), (inRival ? holds : fails).str()};
}

/// Lines that are read differently, and names and pronouns that mean different variables.
void findReadingDifferences(Interpretation &chosen, Interpretation &rival, DifferenceSink sink);

/// Arithmetic and comparisons, and the other operations, that mean different things for the types
/// of their operands.
void findOperatorDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);
void findOperationDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);

/// Changes to arrays that other holders see in one edition only.
void findArrayDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);

/// Calls that lack arguments, or use the result of a function that ends with no return.
void findCallDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);

/// Reads of items that the song has skipped in filling an array.
void findGapDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);

/// Assignments in functions that go to different variables.
void findScopeDifferences(Interpretation &chosen, Interpretation &rival, DifferenceSink sink);

} // namespace rock

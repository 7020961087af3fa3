// Where two editions would make a song do different things.

#pragma once

#include "frontend/check/interpretation.h"

namespace rock {

/// How likely a difference is to change what the song prints.
enum class Weight : uint8_t { Possible, Likely };

/// A place where the chosen edition and a rival part ways, and what each does there.
struct Difference {
  SourceRange range;
  Weight weight;
  std::string chosen;
  std::string rival;
};

/// It is called in no particular order, and also where both descriptions are the same.
using DifferenceSink = llvm::function_ref<void(Difference)>;

/// Lines that are read differently, and names and pronouns that mean different variables.
void findReadingDifferences(Interpretation &chosen, Interpretation &rival, DifferenceSink sink);

/// Operations that mean different things for the types of their operands.
void findOperationDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);

/// Reads of items that the song has skipped in filling an array.
void findGapDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);

/// Assignments in functions that go to different variables.
void findScopeDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink);

} // namespace rock

// The sizes past which the optimiser holds back, which keep compile time in step with the size of
// a song. Past a budget the answer is always the safe one, so none changes what a song does.

#pragma once

#include <cstddef>

namespace rock::rir {

/// Sizes are in RIR instructions unless a comment says otherwise.
struct Budgets {
  /// Tests divide the budgets, so that small songs cross them.
  explicit constexpr Budgets(size_t divisor = 1) : divisor(divisor) {}

  size_t divisor;

  /// A callee up to this size is inlined wherever it is called often.
  size_t inlineAnywhere = 40 / divisor;
  /// The same for a callee with only one call, which then costs no extra code.
  size_t inlineOnlyCall = 300 / divisor;
  /// The same for a function that calls itself, which is unrolled once.
  size_t inlineRecursive = 24 / divisor;
  /// Nothing more is inlined into a function of this size.
  size_t inlineCaller = 800 / divisor;

  /// This much is cloned for the types of its calls. Most of that is merged again.
  size_t clones = 4000 / divisor;

  /// A branch of this size that mostly prints, or ends the song, is cut out of a loop.
  size_t coldArm = 2 + 10 / divisor;
  /// A function or loop that is too large to be hot is cut into pieces of about this size...
  size_t piece = 8 + 600 / divisor;
  /// ...of which this much in the song is hot, beside their own loops.
  size_t hotPieces = 3000 / divisor;

  /// This much of a function, in loops nested up to this deep, counts as hot.
  size_t hotRegion = 1500 / divisor;
  size_t hotRegionHeight = 1 + 7 / divisor;
  /// A region gets a hot version if its side exits would pass on no more values than this, in all.
  size_t handedOver = 4000 / divisor;

  /// This much of a function, and of the song, gets a second hot version for after a side exit.
  size_t secondVersions = 250 / divisor;
  size_t secondVersionsInSong = 750 / divisor;

  /// This many operators of a function get inline code for decimals.
  size_t inlineDecimals = 256 / divisor;
  /// The variables of a function are SSA values while its edges pass on no more than this, in all.
  size_t passedValues = 6000 / divisor;

  /// A loop of up to this many rounds is unrolled, if that makes it no larger than this.
  size_t unrolledRounds = 2 + 7 / divisor;
  size_t unrolledLoop = 30 + 170 / divisor;
  /// A loop up to this size can get a version with fewer guards, if it is among the deepest loops
  /// of the song that come to this much.
  size_t versionedLoop = 40 + 260 / divisor;
  size_t versionedInSong = 40 + 1460 / divisor;

  /// How often the simplifier goes over a function, as each time may decide just one more branch.
  size_t simplifyingRounds = 10;

  /// A value that is in use for longer than this gets a reference of its own.
  size_t longestBorrow = 256 / divisor;
  /// How far a pass looks ahead for what happens to a place, or back for where a value is from.
  size_t lookAround = 200 / divisor;
  /// How far back it looks for the last access to a place.
  size_t lookBack = 1500 / divisor;
  /// The most constant keys of one kind of array that get a slot, or stay in registers.
  size_t fields = 32 / divisor;
  /// How far the search for evidence of an exact division goes, in values or in blocks.
  size_t quotientSearch = 24 / divisor;

  /// A larger function keeps its variables in memory, and LLVM translates it without optimising.
  size_t optimisedFunction = 4000 / divisor;
  /// LLVM's good register allocator is quadratic in the size of a function, and can only be turned
  /// off for a whole module. One function past this size does that.
  size_t greedyAllocator = 12000 / divisor;
  /// Parts of LLVM's back end are quadratic in the length of a block, so longer ones are cut.
  size_t longestBlock = 2 + 498 / divisor;

  /// About how many statements a stretch of the top level has. A longer song is cut into several
  /// before anything else, which costs its globals their order.
  size_t stretchStatements = 1200 / divisor;
};

} // namespace rock::rir

// The variable that each name and pronoun means in two editions.

#pragma once

#include "frontend/check/choose/differences.h"

namespace rock {

class NamePairs {
public:
  NamePairs(Interpretation &chosen, Interpretation &rival) : chosen_(chosen), rival_(rival) {}

  /// Adds the two readings of one word, in the order of the song. A use `isStraight` if it is
  /// outside every block.
  void add(const ast::Expr &ours, const ast::Expr &theirs, const ast::Stmt &statement,
           bool isStraight);

  void findDifferences(DifferenceSink sink) const;

private:
  /// The canonical names that a use can mean, in order. Lacking a subject is the empty name.
  using Names = llvm::SmallVector<llvm::StringRef, 1>;

  struct Pair {
    SourceRange range;
    std::array<Names, 2> names; ///< In the chosen edition, and in the rival.
    bool isStraight;
    bool isRead;
    bool isPushed; ///< It is the target of a `rock`.
  };

  bool isRenamed(llvm::StringRef name, size_t side) const;

  Interpretation &chosen_;
  Interpretation &rival_;
  std::vector<Pair> pairs_;
};

} // namespace rock

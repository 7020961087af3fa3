// Sums, differences and products of whole numbers, with the test of whether they are still Ints.
#pragma once

#include "codegen/emit/value_builder.h"

namespace rock::codegen {

/// The result of an operation, and whether that is right.
struct Checked {
  llvm::Value *result;
  llvm::Value *fits;
};

// `op` is one of the three operators, or an instruction with it as its twin.
llvm::Value *withoutOverflow(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right);
Checked within64Bits(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right);
/// For the range that Ints have in the song's edition.
Checked checkedArithmetic(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right);

/// Whether a whole number is an Int where numbers are doubles.
llvm::Value *isExactAsDouble(ValueBuilder &builder, llvm::Value *number);

/// Whether a whole number is neither 0 nor -1.
llvm::Value *isDivisor(ValueBuilder &builder, llvm::Value *number);

/// A double rounded down, which fits if that is an Int.
Checked floorOfDouble(ValueBuilder &builder, llvm::Value *number);

/// The same for the Int that is equal to it.
Checked wholeOfDouble(ValueBuilder &builder, llvm::Value *number);

} // namespace rock::codegen

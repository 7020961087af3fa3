// The translation of each RIR instruction, by subject.
#pragma once

#include "codegen/emit/function_context.h"

namespace rock::codegen {

class FastPaths;

/// Builds any instruction at the builder's position.
void handleInstruction(FunctionContext &builder, const rir::Value &instruction);

// handle_variable.cpp
void handleLoad(FunctionContext &builder, const rir::Value &load);
void handleStore(FunctionContext &builder, const rir::Value &store);
void handleVacate(FunctionContext &builder, const rir::Value &vacate);

// handle_hope.cpp
void handleHope(FunctionContext &builder, const rir::Value &instruction);

// handle_number.cpp
void handleArithmetic(FunctionContext &builder, const rir::Value &instruction);
void handleRounding(FunctionContext &builder, const rir::Value &instruction);
void handleDivide(FunctionContext &builder, const rir::Value &division);
void handleCast(FunctionContext &builder, const rir::Value &cast);
void handleBit(FunctionContext &builder, const rir::Value &instruction);
void handleIntArithmetic(FunctionContext &builder, const rir::Value &instruction);
void handleIntFromDouble(FunctionContext &builder, const rir::Value &instruction);
void handlePreferInt(FunctionContext &builder, const rir::Value &instruction);
void handleDoubleFromNumber(FunctionContext &builder, const rir::Value &instruction);
void handleDoubleArithmetic(FunctionContext &builder, const rir::Value &instruction);

// handle_division.cpp
void handleIntDivision(FunctionContext &builder, const rir::Value &instruction);
void handleWideDivision(FunctionContext &builder, const rir::Value &instruction);

// handle_decimal.cpp
/// Whether a function has few enough of the paths below, each of which is some forty instructions.
bool affordsShortDecimals(const rir::Function &function);
/// Offers a path for an operator on numbers, if it is likely to meet a Decimal.
void offerShortDecimals(FunctionContext &builder, FastPaths &paths);

// handle_view.cpp
void handleReach(FunctionContext &builder, const rir::Value &reach);
void handleStart(FunctionContext &builder, const rir::Value &start);
void handleReserve(FunctionContext &builder, const rir::Value &reserve);
void handleIsSolid(FunctionContext &builder, const rir::Value &test);
void handleListLoad(FunctionContext &builder, const rir::Value &load);
void handleListStore(FunctionContext &builder, const rir::Value &store);
void handleTextLoad(FunctionContext &builder, const rir::Value &load);

// handle_test.cpp
llvm::Value *compareInts(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right);
/// Whether both words of two values are the same.
llvm::Value *areSame(ValueBuilder &builder, const Boxed &left, const Boxed &right);
void handleTruthy(FunctionContext &builder, const rir::Value &instruction);
void handleIsIndex(FunctionContext &builder, const rir::Value &instruction);
void handleComparison(FunctionContext &builder, const rir::Value &instruction);

// handle_container.cpp
/// The payload of a value, or the length of an Array: what Method::Integers computes on.
llvm::Value *integerOf(ValueBuilder &builder, const Boxed &value);
/// The length of the list of an Array.
llvm::Value *listLength(ValueBuilder &builder, const Boxed &array);
void handleGet(FunctionContext &builder, const rir::Value &instruction);
void handleItemCount(FunctionContext &builder, const rir::Value &instruction);
void handleArrayPut(FunctionContext &builder, const rir::Value &put);
void handleArrayRemove(FunctionContext &builder, const rir::Value &take);
void handleTake(FunctionContext &builder, const rir::Value &take);

// handle_record.cpp
void handleNewArray(FunctionContext &builder, const rir::Value &creation);
void offerTupleRead(FunctionContext &builder, FastPaths &paths, const rir::Value &read);
void offerFieldRead(FunctionContext &builder, FastPaths &paths, const rir::Value &read);
void offerFieldTake(FunctionContext &builder, FastPaths &paths, const rir::Value &take);
void offerFieldWrite(FunctionContext &builder, FastPaths &paths, const rir::Value &store);
/// Ends a path of an ArraySet by assigning the field in a slot.
void giveFieldWrite(FunctionContext &builder, FastPaths &paths, llvm::ArrayRef<Boxed> operands,
                    llvm::Value *slot);
llvm::Value *fieldAddress(ValueBuilder &builder, llvm::Value *array, llvm::Value *slot);
/// Whether an Array plainly has a field that is assigned.
llvm::Value *hasAnyField(ValueBuilder &builder, const Boxed &array);
void handleCopy(FunctionContext &builder, const rir::Value &copy);

// handle_key.cpp
/// These two offer the entry of a string that has no slot known beforehand.
void offerKeyedRead(FunctionContext &builder, FastPaths &paths, const rir::Value &read);
void offerKeyedWrite(FunctionContext &builder, FastPaths &paths, const rir::Value &store);

// handle_seal.cpp
/// Whether a value is an array that is not sealed.
llvm::Value *isOpenArray(ValueBuilder &builder, const Boxed &value);
/// Notes that a second array is to hold a value, if that is sealed.
void markShared(ValueBuilder &builder, const Boxed &value);
/// Builds what must follow a read or a store that is watched.
void handleWatched(FunctionContext &builder, const rir::Value &access);

// handle_text.cpp
/// The number of units of a string whose tag is known.
llvm::Value *textLength(ValueBuilder &builder, const Boxed &string);
/// The same for a String, but zero if it is wide.
llvm::Value *narrowLength(ValueBuilder &builder, const Boxed &string);
/// The address of the units of a String.
llvm::Value *textStart(ValueBuilder &builder, const Boxed &string);
/// Offers the Char of the first operand at the index that `indexIn` builds for it.
void offerUnitRead(FunctionContext &builder, FastPaths &paths,
                   llvm::function_ref<llvm::Value *(const Boxed &string)> indexIn);
/// Offers to append the second operand, whose payload is a unit if it has one of `unitTags`.
void offerAppendUnit(FunctionContext &builder, FastPaths &paths, Tags unitTags);
/// Offers to decide the equality of two Strings that are one, or differ in length.
void offerTextEquality(FunctionContext &builder, FastPaths &paths);
/// Offers to order two strings by their first eight units.
void offerTextOrder(FunctionContext &builder, FastPaths &paths);
void offerChangeOfCase(FunctionContext &builder, FastPaths &paths, bool toUpper);
void handleAppend(FunctionContext &builder, const rir::Value &append);
void handleEndUnit(FunctionContext &builder, const rir::Value &instruction);
void handleWithoutFirst(FunctionContext &builder, const rir::Value &instruction);

// handle_function.cpp
void handleClosure(FunctionContext &builder, const rir::Value &instruction);
void handleScopeOf(FunctionContext &builder, const rir::Value &instruction);
void handleExpectFunction(FunctionContext &builder, const rir::Value &instruction);
void handleCall(FunctionContext &builder, const rir::Value &call);
/// Builds the rt::Entry of a function that escapes.
void emitEntry(ModuleContext &context, const rir::Function &function);

} // namespace rock::codegen

// The translation of each RIR instruction, by subject.
#pragma once

#include "codegen/function_context.h"

namespace rock::codegen {

/// Builds any instruction at the builder's position.
void handleInstruction(FunctionContext &builder, const rir::Value &instruction);

// handle_variable.cpp
void handleLoad(FunctionContext &builder, const rir::Value &load);
void handleStore(FunctionContext &builder, const rir::Value &store);

// handle_number.cpp
void handleArithmetic(FunctionContext &builder, const rir::Value &instruction);
void handleRounding(FunctionContext &builder, const rir::Value &instruction);
void handleCast(FunctionContext &builder, const rir::Value &cast);
void handleIntArithmetic(FunctionContext &builder, const rir::Value &instruction);
void handleIntDivision(FunctionContext &builder, const rir::Value &instruction);
void handleIntFromDouble(FunctionContext &builder, const rir::Value &instruction);
void handleDoubleFromNumber(FunctionContext &builder, const rir::Value &instruction);
void handleDoubleArithmetic(FunctionContext &builder, const rir::Value &instruction);

// handle_test.cpp
void handleTruthy(FunctionContext &builder, const rir::Value &instruction);
void handleEquality(FunctionContext &builder, const rir::Value &instruction);
void handleOrdering(FunctionContext &builder, const rir::Value &instruction);

// handle_container.cpp
/// The length of the list of an Array.
llvm::Value *listLength(ValueBuilder &builder, const Boxed &array);
/// The number of units of a String.
llvm::Value *textLength(ValueBuilder &builder, const Boxed &string);
void handleGet(FunctionContext &builder, const rir::Value &instruction);
void handleItemCount(FunctionContext &builder, const rir::Value &instruction);
void handleArrayPut(FunctionContext &builder, const rir::Value &instruction);
void handleArrayTake(FunctionContext &builder, const rir::Value &instruction);

// handle_function.cpp
void handleClosure(FunctionContext &builder, const rir::Value &instruction);
void handleScopeOf(FunctionContext &builder, const rir::Value &instruction);
void handleExpectFunction(FunctionContext &builder, const rir::Value &instruction);
void handleCall(FunctionContext &builder, const rir::Value &call);
/// Builds the rt::Entry of a function that escapes.
void emitEntry(ModuleContext &context, const rir::Function &function);

} // namespace rock::codegen

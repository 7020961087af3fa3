// Which constants in LLVM IR are tags and places, as the names of parameters and values tell.
#pragma once

#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/Instruction.h"

namespace rock::codegen {

/// In the name of each value, slot and parameter that holds the first word of a value.
constexpr llvm::StringLiteral kTagSuffix = ".tag";

/// Names the parameters of a runtime function that takes `values` values first.
void nameParameters(llvm::Function &function, size_t values);

/// As in "10 is array, at 22:1", or empty.
std::string explainConstants(const llvm::Instruction &instruction);

/// Every rt::Place that a module passes to the runtime.
llvm::DenseSet<uint64_t> findPlaces(const llvm::Module &module);

/// As in "at 22:1".
std::string explainPlace(uint64_t place);

} // namespace rock::codegen

// What each kind of RIR instruction takes, gives and does. opcodes.def has one record for each.
//
// Everything else is derived from these records and from the table in operators.h: dead code,
// effects, reference counts, LLVM's attributes, the text form and the verifier. So a pass asks for
// a trait, and never keeps a list of opcodes.

#pragma once

#include "frontend/rir/tags.h"

#include "llvm/ADT/StringRef.h"

#include <array>
#include <optional>

namespace rock::rir {

enum class Op : uint8_t {
#define RIR_OP(Name, ...) Name,
#include "frontend/rir/opcodes.def"
};

/// What an instruction does beside computing its result.
enum Trait : uint32_t {
  // Effects. An instruction that has one must run exactly once.
  kChangesArray = 1 << 0,   ///< It changes its first operand in place.
  kWritesVariable = 1 << 1, ///< It changes its `variable`.
  kCalls = 1 << 2,          ///< It runs a function of the song.
  kTalks = 1 << 3,          ///< It reads input or writes output.
  kCounts = 1 << 4,         ///< It changes a reference count, which no song can see.
  kNotes = 1 << 5,          ///< It tells the runtime something, and may do so twice.
  kEndsBlock = 1 << 6,
  kUnseenEffect = kCounts | kNotes,
  kAnyEffect = kChangesArray | kWritesVariable | kCalls | kTalks | kUnseenEffect | kEndsBlock,

  // Failure. Running out of memory does not count.
  kCanFail = 1 << 7,  ///< It can end the song with an error.
  kOperator = 1 << 8, ///< The operator table says, by tags, what it gives and whether it can fail.

  // What it can find out about arrays, or do to them.
  kSeesIdentity = 1 << 9, ///< It tells an array from an equal copy.
  kWalksArrays = 1 << 10, ///< It goes through nested arrays, and notices one that it has met.
  kDropsItems = 1 << 11,  ///< What its first operand holds may lose that holder.
  kMakesArray = 1 << 12,  ///< It is one of the sites that types tell apart.
  kSeesCount = 1 << 13,  ///< It does better, or otherwise, if nothing else holds its first operand.
  kMovesItems = 1 << 14, ///< It changes where the items of its first operand lie, and nothing else.
  kHasKey = 1 << 15,     ///< Its second operand is a subscript.

  // Its result.
  kGivesPart = 1 << 16,     ///< An item, character or bit of its first operand.
  kGivesCopy = 1 << 17,     ///< Its first operand, or a copy of that.
  kGivesOperand = 1 << 18,  ///< Its first operand under another type: an alias.
  kGivesBorrowed = 1 << 19, ///< It comes without a reference of its own.

  // Hints, which decide speed and never meaning.
  kTestsPresence = 1 << 20, ///< Songs use it to learn whether something is missing.
  kRounds = 1 << 21,        ///< It gives a whole number near its operand.

  /// It is right only for some operands. Its guards vouch for those; if it names none, the way that
  /// leads to it does. A sum or a product with a side exit assumes nothing.
  kAssumes = 1 << 22,

  kInRuntime = 1 << 23, ///< It means what `rock_<spelling>` in runtime/abi.h does.
};

/// What an instruction does with the reference to an operand.
enum class Ownership : uint8_t {
  Borrowed,
  Consumed, ///< It takes the reference over.
  Kept,     ///< It takes the reference over, and stores it in a variable or an array.
};

/// One operand of an opcode.
struct OperandRule {
  Tags tags; ///< What it may be. Empty where there is no operand.
  Ownership ownership = Ownership::Borrowed;

  constexpr OperandRule() = default;
  constexpr OperandRule(Tag tag) : tags(tag) {}
  constexpr OperandRule(Tags tags, Ownership ownership = Ownership::Borrowed)
      : tags(tags), ownership(ownership) {}
};

constexpr OperandRule consumed(Tags tags) { return {tags, Ownership::Consumed}; }
constexpr OperandRule kept(Tags tags) { return {tags, Ownership::Kept}; }

/// What an instruction names beside its operands.
enum class Immediate : uint8_t { None, Variable, Function, Tags, Layout };

/// Whether an instruction has a side exit.
enum class Exit : uint8_t { Never, Optional, Always };

/// The record of one opcode.
struct Opcode {
  llvm::StringLiteral spelling;
  Immediate immediate = Immediate::None;
  std::array<OperandRule, 5> operands = {};
  OperandRule rest = {}; ///< For any further operands: arguments, or a scope.
  Tags result = {};      ///< Everything that it can give. Empty if it has no result.
  uint32_t traits = 0;
  uint8_t edges = 0;
  Exit exit = Exit::Never;
  /// The generic instruction that this one does the work of, for operands that it knows.
  std::optional<Op> twin = std::nullopt;

  /// How many operands it has at least.
  constexpr unsigned arity() const {
    unsigned count = 0;
    while (count < operands.size() && !operands[count].tags.empty())
      ++count;
    return count;
  }

  constexpr const OperandRule &operand(unsigned index) const {
    return index < arity() ? operands[index] : rest;
  }
};

inline constexpr Opcode kOpcodes[] = {
#define RIR_OP(Name, name, ...) {.spelling = name, __VA_ARGS__},
#include "frontend/rir/opcodes.def"
};

constexpr const Opcode &record(Op op) { return kOpcodes[static_cast<unsigned>(op)]; }

/// Whether `op` has any of `traits`.
constexpr bool has(Op op, uint32_t traits) { return (record(op).traits & traits) != 0; }

constexpr bool hasResult(Op op) { return !record(op).result.empty(); }

/// The name of `op` in printed RIR.
constexpr llvm::StringRef spelling(Op op) { return record(op).spelling; }

} // namespace rock::rir

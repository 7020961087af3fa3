// RIR, the typed intermediate representation: a control-flow graph in SSA form.
//
// Blocks take parameters where other IRs have phi nodes, and each edge carries the arguments, so
// redirecting or splitting an edge touches nothing else. Values do not list their uses: a pass that
// replaces values notes each replacement in the old value and sweeps the function once.
//
// Lowering emits Load and Store for every variable, and operations that accept any type. The
// passes in frontend/optimiser then find the types and the integer program inside.
#pragma once

#include "frontend/rir/budgets.h"
#include "frontend/rir/constant.h"
#include "frontend/rir/location.h"
#include "frontend/rir/opcode.h"
#include "frontend/rir/type.h"
#include "frontend/syntax/edition/edition.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringSet.h"

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace rock::rir {

class AnalysisCache;
struct Block;
struct Function;
struct Module;
struct Value;

/// Where a variable lives.
enum class Storage : uint8_t {
  Global,
  Local,    ///< In one call of its owner.
  Captured, ///< In a scope on the heap, because a nested function uses it.
};

/// A named place that holds a value. It starts Unset.
struct Variable {
  /// As the song spells it. Empty for one that the compiler made up.
  std::string name;
  Storage storage = Storage::Global;
  SourceLocation location;
  /// The function that declares it, unless it is Global.
  Function *owner = nullptr;
  /// Its position in the scope, if it is Captured.
  unsigned slot = 0;
  /// Its position in Module::variables.
  unsigned index = 0;
  /// Everything that it can hold.
  Type type = Type::unknown();
  /// Whether it would cost too many block parameters as an SSA value.
  bool staysInMemory = false;
};

/// A transfer of control, with a value for each of the target's parameters.
struct Edge {
  Block *target = nullptr;
  llvm::SmallVector<Value *, 2> arguments;
};

using Guards = llvm::SmallVector<Value *, 0>;

/// What a song wants of a division of whole numbers.
enum class Quotient : uint8_t {
  Any,
  LikelyExact, ///< A guess: the divisor divides the dividend.
  RoundedDown, ///< A fact: its only use is to be turned down.
  RoundedUp,   ///< A fact: its only use is to be turned up.
};

/// The most fields in a Shape, and the most items that it has room for.
constexpr size_t kMostFields = 32;
constexpr size_t kMostRoom = 16;

/// How the arrays from one NewArray are laid out.
struct Shape {
  /// The constant keys that have a slot of their own, in the order of the slots.
  std::vector<std::u16string> fields;
  /// That of the list at first.
  Tag layout = Tag::Int;
  /// How many items fit in the array's own block.
  unsigned room = 0;
  /// Whether one can be inside itself, at any depth.
  bool mayCycle = true;
  /// Whether nothing can tell one from a deep copy of it.
  bool isFrozen = false;
  /// Whether the runtime may add fields, for keys that the song computes.
  bool learnsKeys = false;

  bool operator==(const Shape &) const = default;
};

/// Everything that the arrays from one site can hold.
struct Contents {
  Type keys;
  /// The items of the list, and the values of keys that are no strings.
  Type items;
  /// The values that are stored under strings that are not constant, and under each that is.
  Type looseEntries;
  std::map<std::u16string, Type> fields;

  /// All of these together.
  Type all() const;
};

/// Why a call must copy an array argument.
struct CopyCause {
  enum Kind : uint8_t { None, Changed, OriginalChanged, Kept } kind = None;
  SourceLocation where = {};
  /// The call, once it has been inlined.
  std::optional<SourceLocation> call = std::nullopt;
  /// Whether it has been moved to the paths that need it.
  bool isSunk = false;
};

/// An instruction with its result, a block parameter, or a constant.
struct Value {
  Op op = Op::Constant;
  /// Dense within the function, for side tables.
  unsigned id = 0;
  Location location;
  /// The block that defines it. Null for a constant.
  Block *block = nullptr;
  /// The variable that it was first assigned to, for readable output.
  llvm::StringRef name;

  /// Every value that it can have.
  Type type = Type::unknown();
  /// The tags that it is expected to have: a guess, which decides speed and never meaning. For an
  /// ArraySet or ArrayPush, those of the values that are stored in such a place.
  Tags likely;
  /// Those of them that it is hoped not to have.
  Tags doubted;
  /// Of a NewArray or an access to a list: the layouts that the list is likely to have.
  Tags layouts;
  /// The same by the other guess, if that differs: at first, where whole items are hoped for.
  Tags otherLayouts;
  /// Of an ArraySet: everything that it can overwrite.
  Tags replaced = kAnything;

  llvm::SmallVector<Value *, 2> operands;
  llvm::SmallVector<Edge, 0> edges;
  /// The checks that vouch for what it assumes: see kAssumes. One that cannot fail is a constant.
  Guards guards;

  const Constant *constant = nullptr; ///< Of a Constant.
  Variable *variable = nullptr;       ///< If that is its Immediate.
  Function *function = nullptr;       ///< The same.
  Block *sideExit = nullptr;          ///< If its opcode has an Exit.
  Tags tags;                          ///< Its Immediate; of a Load, what it can find.
  Quotient quotient = Quotient::Any;  ///< Of a Divide.
  /// Of a read from a container: the song tests the result, so it may well be missing.
  bool isProbe = false;
  /// Of a read, a store or a copy: an item may be an array that a lazy copy has sealed, or will
  /// look for.
  bool isWatched = false;
  /// Of such a read: the array only gets scalars, and is let go of before any copy.
  bool isTouch = false;
  /// Of a parameter, once references are counted: it comes without one.
  bool isBorrowed = false;
  /// Of an access by a constant key: the slot that the key has in every array that gets here. That
  /// of an index comes after the fields, and is Unset unless the item is there.
  std::optional<uint8_t> field;
  /// Of a NewArray that has been planned; of a copy, that of every array that gets here; of a
  /// Get, one in whose room each item is that all those have in theirs.
  const Shape *shape = nullptr;
  /// Of the copy of an argument.
  CopyCause cause;
  /// Of a hot Branch: a side exit that would also be right for a check just before it.
  const Block *exitInForce = nullptr;

  /// What takes its place at the next Function::applyReplacements.
  Value *replacement = nullptr;

  /// The tags worth fast code: the likely ones, or all that are possible if there is no guess.
  Tags expectedTags() const { return likely.overlaps(type.tags) ? likely & type.tags : type.tags; }

  bool isConstant() const { return op == Op::Constant; }
  /// Whether it is a parameter of a block that edges lead to, and not of the function.
  bool isJoin() const;
  /// Its value, if it is an Int constant.
  std::optional<int64_t> intValue() const;
  /// Whether it takes over a reference to the operand at `index`.
  bool consumes(unsigned index) const;

  /// Calls `visit(Value *&)` on each operand, guard and edge argument.
  template <typename Visit> void forEachUse(Visit visit) {
    for (Value *&operand : operands)
      visit(operand);
    for (Value *&guard : guards)
      visit(guard);
    for (Edge &edge : edges)
      for (Value *&argument : edge.arguments)
        visit(argument);
  }
};

/// How often a block is expected to run, which decides how much code its instructions get.
enum class Heat : uint8_t {
  Cold,     ///< About once: every operation is a compact call.
  Fallback, ///< Only after a speculation has failed.
  Hot,      ///< Often: operations get inline fast paths.
};

/// A straight run of instructions, of which exactly the last is a terminator.
struct Block {
  Function *function = nullptr;
  std::string name;
  /// Dense within the function, for side tables.
  unsigned id = 0;
  Heat heat = Heat::Cold;
  std::vector<Value *> parameters;
  std::vector<Value *> instructions;

  bool isTerminated() const {
    return !instructions.empty() && has(instructions.back()->op, kEndsBlock);
  }
  Value *terminator() const { return instructions.back(); }
  llvm::MutableArrayRef<Edge> edges() const { return terminator()->edges; }
};

/// A function of the song, or its top level. It owns its arguments and its result.
struct Function {
  explicit Function(Module &module);
  ~Function();

  Module &module;
  std::string name;
  SourceLocation location;
  /// Its position in Module::functions.
  unsigned index = 0;
  /// Whether its first parameter is the scope of the call that declared it.
  bool takesScope = false;
  /// Whether it is the top level or a stretch of it, which is called exactly once.
  bool isTopLevel = false;
  /// Whether it has been cut out of another function, so that its arguments are not copies.
  bool isPiece = false;
  /// Whether such a piece is not worth fast code, however often it is called.
  bool isCold = false;
  /// Whether any call can reach it. If not, it has lost its body.
  bool isCalled = true;
  /// Whether it can be called through a value that the compiler cannot follow. Then it is called.
  bool escapes = true;
  /// Whether it can call itself, so that it must check the depth of the stack.
  bool mayRecurse = true;
  /// Everything that it can return.
  Type resultType = Type::unknown();
  /// The first is the entry: it has the function's parameters, and no edge leads to it.
  std::vector<Block *> blocks;

  /// What the optimiser has worked out about its blocks and values.
  mutable std::unique_ptr<AnalysisCache> analyses;

  Block *entry() const { return blocks.front(); }
  /// Whether listings put the block at the end, after the code that a reader wants.
  bool comesLast(const Block *block) const {
    return block->heat == Heat::Fallback && block != entry();
  }
  /// The number of parameters that the song gave it.
  unsigned arity() const { return entry()->parameters.size() - (takesScope ? 1 : 0); }
  /// The number of its instructions.
  size_t size() const;
  /// Whether it still loads or stores a Local variable.
  bool hasLocals() const;

  /// Calls `visit(Value &)` on each instruction.
  template <typename Visit> void forEachInstruction(Visit visit) const {
    for (Block *block : blocks)
      for (Value *instruction : block->instructions)
        visit(*instruction);
  }

  /// Calls `visit(Value &)` on each block parameter and instruction.
  template <typename Visit> void forEachValue(Visit visit) const {
    for (Block *block : blocks)
      for (Value *value : llvm::concat<Value *const>(block->parameters, block->instructions))
        visit(*value);
  }

  /// Appends an empty block.
  Block *addBlock(llvm::StringRef name, Heat heat = Heat::Cold);
  /// Appends a parameter to one of its blocks.
  Value *addParameter(Block *block, llvm::StringRef name = {});
  /// Makes a value that stands in no block yet, and may be anything that its opcode can give.
  Value *makeValue(Op op);
  /// Makes a copy of a value of any function, with the same operands, in no block yet.
  Value *copyValue(const Value &original);
  /// Makes a constant, which any of its instructions may use.
  Value *makeConstant(Constant constant);

  /// Moves the instructions of `block` from `position` on to the empty block `rest`.
  static void moveTail(Block *block, size_t position, Block *rest);
  /// Moves `instruction` and all after it to a new block, and leaves its old one open.
  Block *splitBefore(const Value &instruction, llvm::StringRef name);
  /// Puts a new block, which only jumps on, into an edge.
  Block *splitEdge(Edge &edge, Heat heat);

  /// Redirects every use of a value that has a `replacement`, and drops such instructions.
  void applyReplacements();

  /// Bounds on the ids of its values and blocks.
  unsigned valueCount() const { return values_.size(); }
  unsigned blockCount() const { return blocks_.size(); }

private:
  std::deque<Value> values_;
  std::deque<Block> blocks_;
  std::deque<Constant> constants_;
};

/// How far a module has come. Each pass works on one stage, or on several.
enum class Stage : uint8_t {
  Generic,    ///< No side exits yet.
  Speculated, ///< Regions may have hot versions.
  Counted,    ///< Reference counts are explicit, and it is ready for codegen.
};

/// A whole song.
struct Module {
  explicit Module(const Edition &edition, Budgets budgets = Budgets());
  Module(const Module &) = delete;
  ~Module();

  const Edition &edition;
  Budgets budgets;
  Stage stage = Stage::Generic;
  /// Whether the types are as inference left them. They are always right, and may be too wide.
  bool hasFreshTypes = false;
  /// Whether a debugger is to find each variable in memory, with the value that it was last given.
  bool keepsVariables = false;
  /// If not, even the passes that every song needs do without analyses.
  bool isOptimised = true;
  /// The first is the top level. Like every top-level function it takes nothing, and the value
  /// that it returns is ignored.
  std::vector<std::unique_ptr<Function>> functions;
  /// A deque, so that their addresses last.
  std::deque<Variable> variables;
  /// For each site, once types are inferred. Until then there is none, and any array can be any.
  std::vector<Contents> contents;
  std::deque<Shape> shapes;
  std::vector<InlinedCall> inlinedCalls;
  /// How many hopes have a number: see `hope.holds`.
  unsigned hopeCount = 0;

  /// What the optimiser has worked out about its calls and arrays.
  mutable std::unique_ptr<AnalysisCache> analyses;

  Function &main() const { return *functions.front(); }
  /// Calls `visit(Value &)` on each instruction of each function.
  template <typename Visit> void forEachInstruction(Visit visit) const {
    for (const auto &function : functions)
      function->forEachInstruction(visit);
  }
  /// The variables that some instruction still loads or stores.
  std::vector<const Variable *> usedVariables() const;
  /// Keeps a name for as long as the module lives.
  llvm::StringRef save(llvm::StringRef name) { return names_.insert(name).first->first(); }
  /// Appends a function with an empty entry block.
  Function *addFunction(llvm::StringRef name, SourceLocation location);
  /// Appends a variable. `owner` is null for a Global.
  Variable *addVariable(llvm::StringRef name, Storage storage, Function *owner = nullptr,
                        SourceLocation location = {});

private:
  llvm::StringSet<> names_;
};

/// Whether a function is small enough to be optimised.
inline bool isWithinBudget(const Function &function) {
  return function.size() <= function.module.budgets.optimisedFunction;
}

/// The value that stands for `value` once replacements are applied.
Value *resolved(Value *value);

} // namespace rock::rir

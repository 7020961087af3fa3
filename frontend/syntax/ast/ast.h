// The syntax tree of a song, the same for every edition.
//
// Nodes are plain structs in the Program's arena: they are never freed one by one, and hold only
// pointers, ArrayRefs and StringRefs into that arena. Use llvm::isa and dyn_cast, or switch on
// `kind`. Each node has one parent, so later stages keep what they learn in tables keyed by node.
//
// Runs of operators, subscripts and else-ifs are flat lists, so a tree is only as deep as the song
// is nested, which limits::kMaxNesting bounds.
//
// A *place* is an expression that can be assigned: a Variable, a Pronoun or a Subscript of one.

#pragma once

#include "frontend/syntax/ast/prompt_context.h"
#include "frontend/syntax/source/location.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/Casting.h"

#include <vector>

namespace rock::ast {

/// A variable's name. Names are interned: two are the same exactly if their pointers are.
struct Name {
  llvm::StringRef canonical; ///< Case folded, no apostrophes, one space between words.
  llvm::StringRef spelling;  ///< As first written, with one space between words.
  unsigned index = 0;        ///< Its position in Program::names().
};

/// Which class a node is.
enum class Kind : uint8_t {
#define NODE(Class) Class,
#include "frontend/syntax/ast/nodes.def"
};

/// What every node has. A statement with a body ranges over its heading only: see wholeRange().
struct Node {
  Kind kind;
  SourceRange range;
};

/// A node that gives a value.
struct Expr : Node {
  static bool classof(const Node *node) { return node->kind < Kind::Assign; }
};

/// A node that is run for its effect.
struct Stmt : Node {
  static bool classof(const Node *node) { return !Expr::classof(node); }
};

/// Ties a node class to its kind.
template <Kind K, typename Base> struct NodeOf : Base {
  static constexpr Kind kKind = K;
  static bool classof(const Node *node) { return node->kind == K; }
};

/// Statements in order. A block has no scope of its own.
using Block = llvm::ArrayRef<Stmt *>;

/// A number in digits, or in words that the parser has counted.
struct NumberLiteral : NodeOf<Kind::NumberLiteral, Expr> {
  /// `-?digits(.digits)?` with no needless zeros. Where numbers are decimals it is already
  /// rounded to fit one.
  llvm::StringRef text;
  bool isPoetic;
};

/// A quoted string, `empty`, the rest of a line after `says`, or the character after `holds`.
struct StringLiteral : NodeOf<Kind::StringLiteral, Expr> {
  llvm::StringRef value; ///< Valid UTF-8.
  bool isPoetic;
};

/// The values that have a keyword.
enum class Constant : uint8_t { Mysterious, Null, False, True };

/// `mysterious`, `nothing`, `lies`, `right` and their aliases.
struct ConstantLiteral : NodeOf<Kind::ConstantLiteral, Expr> {
  Constant value;
};

/// A simple, common or proper variable.
struct Variable : NodeOf<Kind::Variable, Expr> {
  const Name *name;
};

/// `it`, `she`, `they` and the rest, which all mean the same.
struct Pronoun : NodeOf<Kind::Pronoun, Expr> {
  const Name *word; ///< The name that it is while it has no subject, in editions that allow that.
};

/// The array of command-line arguments. `arguments`, `the world` and `the outside` name
/// ordinary variables: the parser opens the song by assigning this to each that it reads before
/// writing. Such an Assign has an empty range.
struct ProgramArguments : NodeOf<Kind::ProgramArguments, Expr> {};

/// `base at i at j`: the indices apply from left to right.
struct Subscript : NodeOf<Kind::Subscript, Expr> {
  Expr *base; ///< A Variable or a Pronoun.
  llvm::ArrayRef<Expr *> indices;
};

/// `not operand`.
struct Not : NodeOf<Kind::Not, Expr> {
  Expr *operand;
};

/// The operators that stand between two operands.
enum class BinaryOp : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Equal,
  NotEqual,
  Identical,    ///< `is exactly`
  NotIdentical, ///< `isn't exactly`
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  NotLess, ///< `isn't less than`, which also holds of values that are unordered.
  NotLessEqual,
  NotGreater,
  NotGreaterEqual,
  And,
  Or,
  Nor,
};

/// Whether `op` adds, subtracts, multiplies or divides.
constexpr bool isArithmetic(BinaryOp op) { return op <= BinaryOp::Divide; }

/// Whether `op` may skip its right operand.
constexpr bool isLogical(BinaryOp op) { return op >= BinaryOp::And; }

/// Whether `op` tests equality or order.
constexpr bool isComparison(BinaryOp op) { return !isArithmetic(op) && !isLogical(op); }

/// Whether `op` tests order.
constexpr bool isOrdering(BinaryOp op) { return isComparison(op) && op >= BinaryOp::Less; }

/// Whether `op` is the opposite of another comparison.
constexpr bool isNegated(BinaryOp op) {
  return op == BinaryOp::NotEqual || op == BinaryOp::NotIdentical ||
         (isComparison(op) && op >= BinaryOp::NotLess);
}

/// One operator of a Chain and its right operand.
struct Step {
  BinaryOp op;
  SourceRange opRange;
  Expr *operand;
};

/// `((first op a) op b) op c`: one or more steps, all arithmetic, all comparisons or all logical.
/// List arithmetic is spelled out: `1 with 2, 3` has two Add steps.
struct Chain : NodeOf<Kind::Chain, Expr> {
  Expr *first;
  llvm::ArrayRef<Step> steps;
};

/// `callee taking a, b` or `call callee with a, b`. Where the song defines one arity under the
/// callee's name, a nested call's surplus arguments are already with the enclosing call.
struct Call : NodeOf<Kind::Call, Expr> {
  Expr *callee; ///< A Variable or a Pronoun.
  llvm::ArrayRef<Expr *> arguments;
};

/// An end of an array or string.
enum class End : uint8_t { Front, Back };

/// `roll source` or `pop source`: removes an element and gives it.
struct Remove : NodeOf<Kind::Remove, Expr> {
  End end;
  Expr *source; ///< A place.
};

/// How an assignment is written. Only Let differs in meaning, and only in scope.
enum class AssignForm : uint8_t {
  Let,  ///< `let x be v`
  Into, ///< `put v into x`, `roll list into x`, `call f into x`
  Is,   ///< `x is v`, `x = v`, `x says ...`, `x holds ...`
};

/// Any assignment.
struct Assign : NodeOf<Kind::Assign, Stmt> {
  AssignForm form;
  Expr *target; ///< A place.
  Expr *value;
  /// Written as `let x be with 1`. `value` is complete all the same: a Chain whose first operand
  /// is a second copy of the target.
  bool isCompound;

  /// Whether the parser made it up, to give the command-line arguments a name.
  bool isImplied() const { return llvm::isa<ProgramArguments>(value); }
};

/// `build target up, up` or `knock target down`.
struct Increment : NodeOf<Kind::Increment, Stmt> {
  Expr *target;   ///< A place.
  int32_t amount; ///< Negative for `knock`; never zero.
};

/// Which way `turn` rounds.
enum class Direction : uint8_t { Up, Down, Nearest };

/// `turn up target`, `turn target around`.
struct Turn : NodeOf<Kind::Turn, Stmt> {
  Direction direction;
  Expr *target; ///< A place.
};

/// The operations that share the form of a Mutation.
enum class MutationOp : uint8_t { Split, Join, Cast };

/// `split source into target with parameter`.
struct Mutation : NodeOf<Kind::Mutation, Stmt> {
  MutationOp op;
  Expr *source;
  Expr *target;    ///< A place; or null, and then `source` is a place and gets the result.
  Expr *parameter; ///< May be null.
};

/// `rock target with a, b`. A bare `rock target` has no values.
struct Push : NodeOf<Kind::Push, Stmt> {
  Expr *target; ///< A place.
  llvm::ArrayRef<Expr *> values;
};

/// `listen to target`.
struct Listen : NodeOf<Kind::Listen, Stmt> {
  Expr *target; ///< A place, or null to drop the line.
};

/// How a value is printed.
enum class OutputStyle : uint8_t {
  Line,  ///< `say`
  Write, ///< `write`: no line end
  Debug, ///< `debug`
};

/// `say value`, `write value` or `debug value`.
struct Output : NodeOf<Kind::Output, Stmt> {
  OutputStyle style;
  Expr *value;
};

/// `@dump`.
struct Dump : NodeOf<Kind::Dump, Stmt> {};

/// An expression on its own, usually a Call or a Remove.
struct Evaluate : NodeOf<Kind::Evaluate, Stmt> {
  Expr *value;
};

/// What closes the last body of a statement.
enum class Closer : uint8_t {
  None,      ///< The body shares its heading's line, or an outer `else` cuts it off.
  BlankLine, ///< Or a line that holds only a comment.
  Word,      ///< `end`, `oooh` and the like.
  EndOfText,
};

/// How far a statement with a body reaches.
struct Extent {
  SourceLocation end; ///< Of its last statement, or of the word that closes it.
  Closer closer = Closer::None;
  SourceLocation blankLine = {}; ///< The end of that line, if one closes it.
};

/// One `if` or `else if` of an If.
struct Branch {
  Expr *condition;
  Block body;
};

/// Runs the first branch whose condition is truthy, else `otherwise`.
struct If : NodeOf<Kind::If, Stmt> {
  llvm::ArrayRef<Branch> branches; ///< At least one.
  Block otherwise;
  llvm::ArrayRef<SourceRange> elseWords; ///< One for each later branch, and one for `otherwise`.
  Extent extent;
};

/// `while condition` or `until condition`.
struct Loop : NodeOf<Kind::Loop, Stmt> {
  bool isUntil;
  Expr *condition;
  Block body;
  Extent extent = {};
};

/// `for value and key in collection`. After `for every`, the names already start with "the".
struct ForEach : NodeOf<Kind::ForEach, Stmt> {
  bool overKeyedPart; ///< `of` rather than `in`.
  Variable *value;
  Variable *key; ///< May be null.
  Expr *collection;
  Block body;
  Extent extent = {};
};

/// `break`. It may stand outside any loop.
struct Break : NodeOf<Kind::Break, Stmt> {};

/// `continue` or `take it to the top`. It may stand outside any loop.
struct Continue : NodeOf<Kind::Continue, Stmt> {};

/// `exit`.
struct Exit : NodeOf<Kind::Exit, Stmt> {};

/// `give back value`. It may stand outside any function.
struct Return : NodeOf<Kind::Return, Stmt> {
  Expr *value;
};

/// `name takes a and b`: assigns a function to `name`. A `giving` body is one Return.
struct Function : NodeOf<Kind::Function, Stmt> {
  Variable *name;
  llvm::ArrayRef<Variable *> parameters;
  Block body;
  Extent extent = {};
};

/// A song's tree, and the arena that owns it. It does not point into the SourceFile.
///
/// A song with syntax errors has a whole tree too. A missing value is mysterious there, and a
/// missing variable has an empty range.
class Program {
public:
  /// The top-level statements.
  Block body;
  /// In the order of the text.
  std::vector<SourceRange> comments;
  /// The text after each syntax error that is in no node.
  std::vector<SourceRange> skipped;
  /// Set if this is one entry at the prompt, which shares its globals with all the others.
  const PromptContext *prompt = nullptr;

  /// What a pronoun means before any statement has run, or null.
  const Name *firstSubject() const {
    return prompt && prompt->subject ? names_[*prompt->subject] : nullptr;
  }

  /// Every name that the parser read, in order of Name::index.
  llvm::ArrayRef<const Name *> names() const { return names_; }

  /// The one Name for `canonical`; `spelling` is kept if the name is new.
  const Name *intern(llvm::StringRef canonical, llvm::StringRef spelling);

  /// The Name for `canonical`, or null if the song has none.
  const Name *findName(llvm::StringRef canonical) const;

  /// Makes a node from its fields, in the order of their declaration.
  template <typename T, typename... Fields> T *make(SourceRange range, Fields... fields) {
    return new (arena_.Allocate<T>()) T{{{{T::kKind, range}}}, fields...};
  }

  /// Copies a list into the arena.
  template <typename List> auto save(const List &list) {
    return llvm::ArrayRef<typename List::value_type>(
        llvm::ArrayRef<typename List::value_type>(list).copy(arena_));
  }

  /// Copies text into the arena.
  llvm::StringRef saveText(llvm::StringRef text) { return text.copy(arena_); }

private:
  llvm::BumpPtrAllocator arena_;
  llvm::StringMap<Name> namesByCanonical_;
  std::vector<const Name *> names_;
};

/// Calls `visit` on each direct child of `node`, in source order except that an Assign always
/// gives its value before its target.
void forEachChild(const Node &node, llvm::function_ref<void(const Node &)> visit);

/// Calls `visit` on `node` and everything below it, parents first.
void forEachNode(const Node &node, llvm::function_ref<void(const Node &)> visit);

/// Calls `visit` on every node of `block` at any depth, parents first.
void forEachNode(Block block, llvm::function_ref<void(const Node &)> visit);

/// Calls `visit` on each block directly inside `stmt`, in order. An If always has its `otherwise`.
void forEachBody(const Stmt &stmt, llvm::function_ref<void(Block)> visit);

/// That of a statement with a body, or else null.
const Extent *extentOf(const Node &node);

/// The range of `node` with all its bodies.
SourceRange wholeRange(const Node &node);

/// The place that `stmt` writes (a Function's name included, a ForEach's variables not), or null.
const Expr *writtenPlace(const Stmt &stmt);

/// Calls `visit` on each Variable to which `node` itself gives a whole new value, not one made
/// from the old: a plain target, a function's name and parameters, a loop's variables.
void forEachBinding(const Node &node, llvm::function_ref<void(const Variable &)> visit);

/// `expr` without its subscripts.
const Expr &baseOf(const Expr &expr);

} // namespace rock::ast

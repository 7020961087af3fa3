#include "frontend/syntax/ast/print.h"

#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/StringExtras.h"

using llvm::cast;
using llvm::StringRef;

namespace rock::ast {
namespace {

// These follow the order of their enumerations.
constexpr StringRef kConstants[] = {"mysterious", "null", "false", "true"};
constexpr StringRef kOperators[] = {"+", "-",  "*",  "/",   "==", "!=",  "===", "!==", "<",  "<=",
                                    ">", ">=", "!<", "!<=", "!>", "!>=", "and", "or",  "nor"};
constexpr StringRef kDirections[] = {"turn-up", "turn-down", "turn-round"};
constexpr StringRef kMutations[] = {"split", "join", "cast"};
constexpr StringRef kOutputs[] = {"say", "write", "debug"};

template <size_t N, typename Enum> StringRef wordFor(const StringRef (&words)[N], Enum value) {
  return words[static_cast<size_t>(value)];
}

/// Writes words and expressions with one space between them.
class Phrase {
public:
  template <typename... Parts> static std::string of(const Parts &...parts) {
    Phrase phrase;
    (phrase.add(parts), ...);
    return std::move(phrase.text_);
  }

private:
  void add(StringRef word) {
    if (!text_.empty() && text_.back() != '(')
      text_ += ' ';
    text_ += word;
  }

  template <typename T> void add(llvm::ArrayRef<T> list) {
    for (const T &element : list)
      add(element);
  }

  void add(const Step &step) {
    add(wordFor(kOperators, step.op));
    add(step.operand);
  }

  template <typename... Parts> void addGroup(const Parts &...parts) {
    add("(");
    (add(parts), ...);
    text_ += ')';
  }

  void add(const Expr *expr) {
    if (!expr)
      return add("_");
    switch (expr->kind) {
    case Kind::NumberLiteral:
      return add(cast<NumberLiteral>(expr)->text);
    case Kind::StringLiteral:
      return add('"' + printable(cast<StringLiteral>(expr)->value) + '"');
    case Kind::ConstantLiteral:
      return add(wordFor(kConstants, cast<ConstantLiteral>(expr)->value));
    case Kind::Variable:
      return add('{' + cast<Variable>(expr)->name->canonical.str() + '}');
    case Kind::Pronoun:
      return add("it");
    case Kind::ProgramArguments:
      return add("arguments");
    case Kind::Subscript:
      return addGroup("at", cast<Subscript>(expr)->base, cast<Subscript>(expr)->indices);
    case Kind::Not:
      return addGroup("not", cast<Not>(expr)->operand);
    case Kind::Chain:
      return addGroup(cast<Chain>(expr)->first, cast<Chain>(expr)->steps);
    case Kind::Call:
      return addGroup("call", cast<Call>(expr)->callee, cast<Call>(expr)->arguments);
    default: {
      const auto *remove = cast<Remove>(expr);
      return addGroup(remove->end == End::Front ? "roll" : "pop", remove->source);
    }
    }
  }

  std::string text_;
};

class Printer {
public:
  explicit Printer(llvm::raw_ostream &out) : out_(out) {}

  void print(Block block) {
    for (const Stmt *stmt : block)
      dispatch(*stmt);
  }

private:
  void dispatch(const Stmt &stmt) {
    switch (stmt.kind) {
#define STATEMENT(Class)                                                                           \
  case Kind::Class:                                                                                \
    return add(cast<Class>(stmt));
#include "frontend/syntax/ast/nodes.def"
    default:
      llvm_unreachable("not a statement");
    }
  }

  template <typename... Parts> void row(const Parts &...parts) {
    out_.indent(2 * depth_) << Phrase::of(parts...) << '\n';
  }

  void body(Block block) {
    ++depth_;
    print(block);
    --depth_;
  }

  void add(const Assign &s) { row(s.form == AssignForm::Let ? "let" : "set", s.target, s.value); }
  void add(const Increment &s) { row("increment", s.target, llvm::itostr(s.amount)); }
  void add(const Turn &s) { row(wordFor(kDirections, s.direction), s.target); }
  void add(const Push &s) { row("push", s.target, s.values); }
  void add(const Listen &s) { row("listen", s.target); }
  void add(const Output &s) { row(wordFor(kOutputs, s.style), s.value); }
  void add(const Dump &) { row("dump"); }
  void add(const Evaluate &s) { row("evaluate", s.value); }
  void add(const Break &) { row("break"); }
  void add(const Continue &) { row("continue"); }
  void add(const Exit &) { row("exit"); }
  void add(const Return &s) { row("return", s.value); }

  void add(const Mutation &s) {
    row(wordFor(kMutations, s.op), s.source, "into", s.target, "with", s.parameter);
  }

  void add(const If &s) {
    for (const Branch &branch : s.branches) {
      row(&branch == s.branches.begin() ? "if" : "else-if", branch.condition);
      body(branch.body);
    }
    if (!s.otherwise.empty()) {
      row("else");
      body(s.otherwise);
    }
  }

  void add(const Loop &s) {
    row(s.isUntil ? "until" : "while", s.condition);
    body(s.body);
  }

  void add(const ForEach &s) {
    row("for", s.value, s.key, s.overKeyedPart ? "of" : "in", s.collection);
    body(s.body);
  }

  void add(const Function &s) {
    row("function", s.name, "takes", s.parameters);
    body(s.body);
  }

  llvm::raw_ostream &out_;
  unsigned depth_ = 0;
};

} // namespace

void print(const Program &program, llvm::raw_ostream &out) { Printer(out).print(program.body); }

} // namespace rock::ast

#include "frontend/ast/print.h"

#include "frontend/source/unicode.h"

#include "llvm/ADT/StringExtras.h"

using llvm::cast;
using llvm::StringRef;

namespace rock::ast {
namespace {

// These follow the order of their enumerations.
constexpr StringRef kConstants[] = {"mysterious", "null", "false", "true"};
constexpr StringRef kOperators[] = {
    "+", "-", "*", "/", "==", "!=", "===", "!==", "<", "<=", ">", ">=", "and", "or", "nor"};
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

class Outliner {
public:
  std::vector<OutlineRow> run(Block block) {
    for (const Stmt *stmt : block)
      dispatch(*stmt);
    return std::move(rows_);
  }

private:
  void dispatch(const Stmt &stmt) {
    switch (stmt.kind) {
#define STATEMENT(Class)                                                                           \
  case Kind::Class:                                                                                \
    return add(cast<Class>(stmt));
#include "frontend/ast/nodes.def"
    default:
      llvm_unreachable("not a statement");
    }
  }

  template <typename... Parts> void row(const Node &node, const Parts &...parts) {
    rows_.push_back({depth_, node.range, Phrase::of(parts...)});
  }

  void body(Block block) {
    ++depth_;
    for (const Stmt *stmt : block)
      dispatch(*stmt);
    --depth_;
  }

  void add(const Assign &s) {
    row(s, s.form == AssignForm::Let ? "let" : "set", s.target, s.value);
  }
  void add(const Increment &s) { row(s, "increment", s.target, llvm::itostr(s.amount)); }
  void add(const Turn &s) { row(s, wordFor(kDirections, s.direction), s.target); }
  void add(const Push &s) { row(s, "push", s.target, s.values); }
  void add(const Listen &s) { row(s, "listen", s.target); }
  void add(const Output &s) { row(s, wordFor(kOutputs, s.style), s.value); }
  void add(const Dump &s) { row(s, "dump"); }
  void add(const Evaluate &s) { row(s, "evaluate", s.value); }
  void add(const Break &s) { row(s, "break"); }
  void add(const Continue &s) { row(s, "continue"); }
  void add(const Exit &s) { row(s, "exit"); }
  void add(const Return &s) { row(s, "return", s.value); }

  void add(const Mutation &s) {
    row(s, wordFor(kMutations, s.op), s.source, "into", s.target, "with", s.parameter);
  }

  void add(const If &s) {
    for (const Branch &branch : s.branches) {
      row(*branch.condition, &branch == s.branches.begin() ? "if" : "else-if", branch.condition);
      body(branch.body);
    }
    if (!s.otherwise.empty()) {
      row(*s.otherwise.front(), "else");
      body(s.otherwise);
    }
  }

  void add(const Loop &s) {
    row(s, s.isUntil ? "until" : "while", s.condition);
    body(s.body);
  }

  void add(const ForEach &s) {
    row(s, "for", s.value, s.key, s.overKeyedPart ? "of" : "in", s.collection);
    body(s.body);
  }

  void add(const Function &s) {
    row(s, "function", s.name, "takes", s.parameters);
    body(s.body);
  }

  std::vector<OutlineRow> rows_;
  unsigned depth_ = 0;
};

} // namespace

std::vector<OutlineRow> outline(const Program &program) { return Outliner().run(program.body); }

void print(const Program &program, llvm::raw_ostream &out) {
  for (const OutlineRow &row : outline(program))
    out.indent(2 * row.depth) << row.text << '\n';
}

} // namespace rock::ast

#include "frontend/tools/explain/explain.h"

#include "frontend/tools/explain/expression_printer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <cstdlib>

using llvm::cast;
using llvm::StringRef;

namespace rock::explain {
namespace {

constexpr unsigned kIndentWidth = 2;
/// Deeper blocks are not indented further, which keeps the output linear in size.
constexpr unsigned kMaxIndentDepth = 40;

/// What comes after a statement. Where blank lines close blocks, that decides how an `if` may end.
enum class Followed { ByStatement, ByEndOfBlock, ByElse };

/// Whether the parser made `statement` up, as it will again for the printed song.
bool isImplied(const ast::Stmt &statement) { return statement.range.begin == statement.range.end; }

/// Prints statements. Each handler starts after the indentation and ends its last line.
class StatementPrinter {
public:
  StatementPrinter(const Song &song, llvm::raw_ostream &out,
                   llvm::function_ref<void(SourceLocation)> onLine)
      : song_(song), expressions_(song, out), out_(out), onLine_(onLine) {}

  void printTopLevel() {
    line("(rockstar ", song_.edition.name, ")");
    for (const ast::Stmt *statement : song_.program.body)
      if (!isImplied(*statement))
        print(*statement, Followed::ByStatement);
  }

private:
  void put(StringRef text) { out_ << text; }
  void put(const ast::Expr *expr) { expressions_.print(*expr); }

  template <typename... Parts> void write(const Parts &...parts) { (put(parts), ...); }
  template <typename... Parts> void line(const Parts &...parts) { write(parts..., "\n"); }

  void announce(const ast::Node &node) const {
    if (onLine_)
      onLine_(node.range.begin);
  }

  void indent() { out_.indent(kIndentWidth * std::min(depth_, kMaxIndentDepth)); }
  bool hasEndKeyword() const { return song_.edition.layout == Layout::Sentences; }

  void print(const ast::Stmt &statement, Followed followed) {
    const llvm::SaveAndRestore restore(followed_, followed);
    announce(statement);
    switch (statement.kind) {
#define STATEMENT(Class)                                                                           \
  case ast::Kind::Class:                                                                           \
    return handle(cast<ast::Class>(statement));
#include "frontend/syntax/ast/nodes.def"
    default:
      llvm_unreachable("not a statement");
    }
  }

  /// Blank lines do not keep an `else` from the innermost `if`, so that must know of one.
  Followed afterLastBody() const {
    const bool reachesElse = followed_ == Followed::ByElse && !hasEndKeyword();
    return reachesElse ? Followed::ByElse : Followed::ByEndOfBlock;
  }

  void printBody(ast::Block body, Followed followed) {
    const llvm::SaveAndRestore restore(depth_, depth_ + 1);
    for (const ast::Stmt *statement : body) {
      indent();
      print(*statement, statement == body.back() ? followed : Followed::ByStatement);
    }
  }

  void closeBlock() {
    if (hasEndKeyword()) {
      indent();
      write("End");
    }
    line();
  }

  void printClosedBody(ast::Block body) {
    printBody(body, afterLastBody());
    closeBlock();
  }

  void handle(const ast::Assign &node) {
    const bool isLet = node.form == ast::AssignForm::Let;
    const auto *string = llvm::dyn_cast<ast::StringLiteral>(node.value);
    if (node.isCompound) {
      // The value starts with the target, and the words after that make it an assignment.
      write(isLet ? "Let " : "");
      expressions_.print(*node.value, Position::InValueList);
      line();
    } else if (string && string->isPoetic && !expressions_.canQuote(*string)) {
      line(node.target, song_.source.text({node.target->range.end, string->range.end}));
    } else if (isLet) {
      // After `be` a sign would subtract.
      const bool isSigned = song_.source.text(node.value->range).starts_with("-");
      line("Let ", node.target, isSigned ? " = " : " be ", node.value);
    } else {
      line("Put ", node.value, " into ", node.target);
    }
  }

  void handle(const ast::Increment &node) {
    const StringRef direction = node.amount > 0 ? "up" : "down";
    write(node.amount > 0 ? "Build " : "Knock ", node.target, " ", direction);
    for (int32_t count = 1; count < std::abs(node.amount); ++count)
      write(", ", direction);
    line();
  }

  void handle(const ast::Turn &node) {
    constexpr StringRef kDirections[] = {"up ", "down ", "round "};
    line("Turn ", kDirections[static_cast<unsigned>(node.direction)], node.target);
  }

  void handle(const ast::Mutation &node) {
    constexpr StringRef kKeywords[] = {"Split ", "Join ", "Cast "};
    write(kKeywords[static_cast<unsigned>(node.op)], node.source);
    if (node.target)
      write(" into ", node.target);
    if (node.parameter)
      write(song_.edition.knows(Vocabulary::Released) ? " using " : " with ", node.parameter);
    line();
  }

  void handle(const ast::Push &node) {
    // Operators take more of a list before `into` than after `with`, so the form is kept.
    const bool endsInTarget =
        !node.values.empty() && node.values.front()->range.begin < node.target->range.begin;
    write("Rock ");
    if (!endsInTarget)
      write(node.target, node.values.empty() ? "" : " with ");
    const ast::Expr *previous = nullptr;
    for (const ast::Expr *value : node.values) {
      if (previous)
        expressions_.printBetween(*previous, *value, Position::InValueList);
      expressions_.print(*value, Position::InValueList);
      previous = value;
    }
    if (endsInTarget)
      write(" into ", node.target);
    line();
  }

  void handle(const ast::Listen &node) {
    if (node.target)
      line("Listen to ", node.target);
    else
      line("Listen");
  }

  void handle(const ast::Output &node) {
    if (node.style != ast::OutputStyle::Debug)
      return line(node.style == ast::OutputStyle::Line ? "Say " : "Write ", node.value);
    // `debug` shows a name as it is spelled.
    if (llvm::isa<ast::Variable, ast::Pronoun, ast::Subscript>(node.value))
      line("Debug ", song_.source.text(node.value->range));
    else
      line("Debug ", node.value);
  }

  void handle(const ast::Dump &) { line("@dump"); }
  void handle(const ast::Evaluate &node) { line(node.value); }
  void handle(const ast::Break &) { line("Break"); }
  void handle(const ast::Continue &) { line("Continue"); }
  void handle(const ast::Exit &) { line("Exit"); }
  void handle(const ast::Return &node) { line("Give back ", node.value); }

  void handle(const ast::If &node) {
    // An empty `else` keeps this `if` from taking the next one.
    const bool hasElse = !node.otherwise.empty() || followed_ == Followed::ByElse;
    for (const ast::Branch &branch : node.branches) {
      if (&branch != &node.branches.front())
        indent();
      announce(*branch.condition);
      line(&branch == &node.branches.front() ? "If " : "Else if ", branch.condition);
      const bool isLast = &branch == &node.branches.back() && !hasElse;
      printBody(branch.body, isLast ? afterLastBody() : Followed::ByElse);
    }
    if (hasElse)
      printElse(node.otherwise);
    else
      closeBlock();
  }

  /// The blank line after an `else` block closes the block around it too. So unless that is
  /// wanted, the `else` has one statement, which must share its line.
  void printElse(ast::Block body) {
    indent();
    const bool closesAlone = hasEndKeyword() || depth_ == 0;
    if (!closesAlone && followed_ == Followed::ByStatement) {
      write("Else ");
      return print(*body.front(), followed_);
    }
    line("Else");
    printBody(body, afterLastBody());
    if (closesAlone)
      closeBlock();
  }

  void handle(const ast::Loop &node) {
    line(node.isUntil ? "Until " : "While ", node.condition);
    printClosedBody(node.body);
  }

  void handle(const ast::ForEach &node) {
    write("For ", node.value);
    if (node.key)
      write(" and ", node.key);
    line(node.overKeyedPart ? " of " : " in ", node.collection);
    printClosedBody(node.body);
  }

  void handle(const ast::Function &node) {
    write(node.name, " takes ", node.parameters.empty() ? "nothing" : "");
    llvm::interleave(
        node.parameters, [this](const ast::Expr *parameter) { put(parameter); },
        [this] { put(" and "); });
    line();
    printClosedBody(node.body);
  }

  const Song &song_;
  ExpressionPrinter expressions_;
  llvm::raw_ostream &out_;
  llvm::function_ref<void(SourceLocation)> onLine_;
  unsigned depth_ = 0;
  Followed followed_ = Followed::ByStatement;
};

} // namespace

void printSong(const Song &song, llvm::raw_ostream &out,
               llvm::function_ref<void(SourceLocation)> onLine) {
  StatementPrinter(song, out, onLine).printTopLevel();
}

} // namespace rock::explain

// What became of each loop of the song, going by the instructions that came from its own lines.

#include "frontend/check/interpretation.h"
#include "frontend/tools/remarks/reporter.h"

#include "llvm/ADT/StringExtras.h"

namespace rock::remarks {
namespace {

using namespace rir;

/// What the versions of one loop do, its inner loops left out.
struct Facts {
  SourceRange head;
  /// The kinds of block that hold any of it, and that hold its test.
  std::set<Heat> heats = {};
  std::set<Heat> testHeats = {};
  bool hasWholes = false;
  bool hasDoubles = false;
  bool hasBoxedWholes = false;
  bool hasViews = false;
  bool isVectorised = false;
  /// The arithmetic of its body so far, and whether any came again before a hot test did.
  std::set<std::pair<SourceLocation, Op>> computed = {};
  bool repeatsUntested = false;

  void note(const Value &instruction) {
    const Heat heat = instruction.block->heat;
    if (instruction.op == Op::Branch && instruction.location < head.end)
      testHeats.insert(heat);
    // What `for` counts is worked out before the loop.
    if (head.end <= instruction.location && instruction.op != Op::Jump)
      heats.insert(heat);
    if (heat != Heat::Hot)
      return;
    const Opcode &opcode = record(instruction.op);
    if (opcode.twin && head.end <= instruction.location && !testHeats.contains(Heat::Hot))
      repeatsUntested |= !computed.emplace(instruction.location, instruction.op).second;
    hasWholes |= opcode.twin && opcode.result == Tag::Int;
    hasDoubles |= opcode.twin && opcode.result == Tag::Double;
    hasBoxedWholes |= has(instruction.op, kOperator) && !instruction.type.is(Tag::Int) &&
                      instruction.expectedTags() == Tag::Int;
    hasViews |= opcode.immediate == Immediate::Layout && has(instruction.op, kHasKey);
  }
};

/// Finds the innermost loop around a location.
class LoopMap {
public:
  explicit LoopMap(const ast::Program &program) { add(program.body, nullptr); }

  Facts *around(SourceLocation location) const {
    const auto after = owners_.upper_bound(location);
    return after == owners_.begin() ? nullptr : std::prev(after)->second;
  }

  std::deque<Facts> loops;

private:
  void add(ast::Block block, Facts *outer) {
    for (const ast::Stmt *statement : block) {
      Facts *owner = llvm::isa<ast::Function>(statement) ? nullptr : outer;
      if (llvm::isa<ast::Loop, ast::ForEach>(statement))
        owner = &loops.emplace_back(Facts{statement->range});
      owners_[statement->range.begin] = owner;
      if (const auto *choice = llvm::dyn_cast<ast::If>(statement))
        for (const ast::Branch &branch : choice->branches)
          owners_[branch.condition->range.begin] = owner;
      ast::forEachBody(*statement, [&](ast::Block body) { add(body, owner); });
    }
  }

  std::map<SourceLocation, Facts *> owners_;
};

std::string describe(const Facts &facts) {
  llvm::SmallVector<llvm::StringRef> parts;
  if (facts.hasDoubles)
    parts.push_back(facts.hasWholes ? "runs on whole numbers and doubles" : "runs on doubles");
  else
    parts.push_back(facts.hasWholes ? "runs on whole numbers" : "has a fast version");
  if (facts.hasViews)
    parts.push_back("tests its lists before it starts");
  if (facts.isVectorised)
    parts.push_back("is vectorised");
  if (facts.repeatsUntested && facts.testHeats.contains(Heat::Fallback))
    parts.push_back("is unrolled");
  const llvm::StringRef last = parts.pop_back_val();
  return "this loop " + llvm::join(parts, ", ") + (parts.empty() ? "" : ", and ") + last.str();
}

} // namespace

void remarkOnLoops(const Compiled &compiled, Reporter &reporter) {
  const LoopMap map(compiled.song.program());
  for (const auto &function : compiled.module.functions)
    function->forEachInstruction([&](const Value &instruction) {
      if (Facts *facts = map.around(instruction.location))
        facts->note(instruction);
    });
  for (const uint32_t line : compiled.vectorised)
    if (Facts *facts = map.around(compiled.song.source.line(line).end))
      facts->isVectorised = true;
  for (const Facts &facts : map.loops) {
    const bool isHot = facts.heats.contains(Heat::Hot) || facts.testHeats.contains(Heat::Hot);
    if (!isHot && facts.testHeats.contains(Heat::Cold))
      reporter.missed(facts.head, "this loop is past a budget, so each operation in it is a call")
          .note("move parts of its body into functions");
    else if (facts.hasBoxedWholes && !facts.heats.contains(Heat::Fallback))
      reporter.missed(facts.head, "this loop is past a budget, so it tests the type of each number")
          .note("it changes too many variables; split it, or keep some in a list");
    else if (isHot)
      reporter.done(facts.head, describe(facts));
  }
}

} // namespace rock::remarks

// Which calls copy an array. The copy is the callee's, unless the call has been inlined.

#include "frontend/check/interpretation.h"
#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/semantics.h"
#include "frontend/tools/remarks/reporter.h"

namespace rock::remarks {
namespace {

using namespace rir;

struct Advice {
  llvm::StringLiteral reason;
  llvm::StringLiteral remedy;
};

Advice adviceOn(CopyCause::Kind kind) {
  switch (kind) {
  case CopyCause::Changed:
    return {"this changes it", "put the result back where the array came from, as in `Put F taking "
                               "x into x`; or change a global"};
  case CopyCause::OriginalChanged:
    return {"this can change the original while the function reads it",
            "finish reading the argument first, or read the global and drop the argument"};
  default:
    return {
        "this keeps it or gives it back, and such arrays change later",
        "fill the array in before it is passed and leave it alone afterwards, or pass an index"};
  }
}

/// Whether `argument` is handed to `taker` while its old holder keeps it.
bool staysHeld(const Function &function, const Value &taker, const Value &argument) {
  const auto earlier =
      llvm::ArrayRef(taker.block->instructions).take_front(flowOf(function).depth(taker) - 1);
  bool isRetained = false;
  for (const Value *instruction :
       llvm::reverse(earlier.take_back(function.module.budgets.lookAround))) {
    if (instruction->op == Op::Vacate || instruction->op == Op::Take)
      return false;
    if (has(instruction->op, kCalls))
      break;
    isRetained |=
        instruction->op == Op::Retain && bare(instruction->operands.front()) == bare(&argument);
  }
  return isRetained;
}

class CopyReporter {
public:
  CopyReporter(const Compiled &compiled, Reporter &reporter)
      : compiled_(compiled), reporter_(reporter) {}

  void run() {
    forEachInstruction([&](const Function &function, const Value &copy) {
      if (!has(copy.op, kGivesCopy))
        return;
      const Value &argument = *bare(copy.operands.front());
      const bool isOfCall = copy.cause.kind != CopyCause::None && !copy.cause.isSunk;
      if (isOfCall && copy.cause.call)
        return report(*copy.cause.call, copy.cause, staysHeld(function, copy, argument));
      const bool isOfParameter = isOfCall && argument.op == Op::Parameter;
      if (isOfParameter)
        parameters_.try_emplace({&function, argument.name}, copy.cause);
      if (copy.block->heat == Heat::Hot && (!isOfParameter || function.escapes))
        reportInPlace(copy);
    });
    forEachInstruction([&](const Function &caller, const Value &call) {
      if (call.op == Op::Call)
        calls_.insert(call.location);
      if (call.op != Op::CallDirect)
        return;
      for (auto [parameter, argument] :
           llvm::zip_equal(call.function->entry()->parameters, call.operands))
        if (const auto copy = parameters_.find({call.function, parameter->name});
            copy != parameters_.end() && argument->type.mayBe(Tag::Array))
          report(call.location, copy->second, staysHeld(caller, call, *argument));
    });
    reportOtherCalls();
  }

private:
  template <typename Visit> void forEachInstruction(Visit visit) const {
    for (const auto &function : compiled_.module.functions)
      function->forEachInstruction([&](const Value &each) { visit(*function, each); });
  }

  void report(SourceLocation call, const CopyCause &cause, bool isSure) {
    if (!isSure) {
      moves_.insert(call);
      return;
    }
    calls_.insert(call);
    const Advice advice = adviceOn(cause.kind);
    reporter_
        .missed(call, "this call copies its array because of line " +
                          llvm::Twine(reporter_.lineOf(cause.where)))
        .note(cause.where, advice.reason)
        .note(advice.remedy);
  }

  /// For a copy that stands for no one call.
  void reportInPlace(const Value &copy) {
    Diagnostic &remark = reporter_.missed(
        copy.location, copy.cause.isSunk ? "this copies an argument, which other paths do without"
                                         : "this copies an array if something else holds it");
    if (copy.cause.kind != CopyCause::None)
      remark.note(copy.cause.where, adviceOn(copy.cause.kind).reason);
  }

  void reportOtherCalls() {
    const SongTypes &types = *compiled_.song.types();
    ast::forEachNode(compiled_.song.program().body, [&](const ast::Node &node) {
      const auto *call = llvm::dyn_cast<ast::Call>(&node);
      const auto isArray = [&](const ast::Expr *argument) {
        return types.of(*argument).mayBe(Tag::Array);
      };
      if (!call || calls_.contains(node.range.begin) || llvm::none_of(call->arguments, isArray))
        return;
      reporter_.done(node.range, moves_.contains(node.range.begin)
                                     ? "this call copies its array only if something else holds it"
                                     : "this call passes its array without a copy");
    });
  }

  const Compiled &compiled_;
  Reporter &reporter_;
  std::map<std::pair<const Function *, llvm::StringRef>, CopyCause> parameters_;
  /// The calls that copy or whose callee is not known, and those that hand their array over.
  std::set<SourceLocation> calls_, moves_;
};

} // namespace

void remarkOnCopies(const Compiled &compiled, Reporter &reporter) {
  CopyReporter(compiled, reporter).run();
}

} // namespace rock::remarks

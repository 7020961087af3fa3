// Each test builds RIR that breaks one rule, and expects the complaint about that rule.

#include "frontend/rir/verifier.h"

#include "frontend/rir/builder.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace rock::rir {
namespace {

using testing::EndsWith;

class Verifier : public testing::Test {
protected:
  /// What the verifier says of the module, or nothing if it is valid.
  std::string complaint() const { return llvm::toString(verify(module)); }

  /// The same, after a return has ended the current block.
  std::string complaintOnReturn() {
    builder.emit(Op::Return, builder.integer(0));
    return complaint();
  }

  /// Adds a block that only ends the program.
  Block *addLastBlock(llvm::StringRef name) {
    Block *block = main.addBlock(name);
    Builder(main, block).emit(Op::Exit);
    return block;
  }

  /// Adds a valid function with one parameter.
  Function *addCallee(bool takesScope = false) {
    Function *callee = module.addFunction("callee", {});
    callee->takesScope = takesScope;
    Builder(*callee).emit(Op::Return, callee->addParameter(callee->entry()));
    return callee;
  }

  Value *truth() { return builder.constant(Constant::ofBool(true)); }

  Module module{kRockstar2};
  Function &main = *module.addFunction("main", {});
  Builder builder{main};
};

TEST_F(Verifier, AcceptsALoopWithASideExit) {
  Block *loop = main.addBlock("loop");
  Value *count = main.addParameter(loop);
  builder.jump(loop, builder.callDirect(addCallee(), builder.integer(0)));
  builder.setBlock(loop);
  builder.emit(Op::Check, builder.is(count, Tag::Int))->sideExit = addLastBlock("exit");
  builder.jump(loop, builder.emit(Op::Add, {count, builder.integer(1)}));
  EXPECT_EQ(complaint(), "");
}

TEST_F(Verifier, NamesTheFunctionAndBlockWithoutATerminator) {
  addCallee()->addBlock("open");
  EXPECT_EQ(complaintOnReturn(), "invalid RIR in @callee, ^open: it has no terminator");
}

TEST_F(Verifier, RejectsAnEdgeToTheEntry) {
  builder.jump(main.entry());
  EXPECT_THAT(complaint(), EndsWith("^entry: an edge leads to it"));
}

TEST_F(Verifier, RejectsAUseBeforeItsDefinition) {
  Value *line = main.makeValue(Op::Listen);
  builder.emit(Op::Print, line);
  builder.append(line);
  EXPECT_THAT(complaintOnReturn(), EndsWith("a use is not dominated by its 'listen'"));
}

TEST_F(Verifier, RejectsAUseOfAValueFromOneArm) {
  Block *arm = main.addBlock("arm");
  Block *join = main.addBlock("join");
  builder.branch(truth(), arm, join);
  builder.setBlock(arm);
  Value *line = builder.emit(Op::Listen);
  builder.jump(join);
  builder.setBlock(join);
  builder.emit(Op::Print, line);
  EXPECT_THAT(complaintOnReturn(), EndsWith("^join: a use is not dominated by its 'listen'"));
}

TEST_F(Verifier, RejectsAUseOfAValueFromAnotherFunction) {
  builder.emit(Op::Listen); // It has the same id as the parameter.
  builder.emit(Op::Print, addCallee()->entry()->parameters.front());
  EXPECT_THAT(complaintOnReturn(), EndsWith("a use is not dominated by its 'parameter'"));
}

TEST_F(Verifier, RejectsAUseOfAnInstructionWithoutAResult) {
  builder.emit(Op::Write, builder.emit(Op::Print, truth()));
  EXPECT_THAT(complaintOnReturn(), EndsWith("a use of 'print' has no value"));
}

TEST_F(Verifier, RejectsAValueThatNamesAnotherBlock) {
  builder.emit(Op::Listen)->block = addLastBlock("other");
  EXPECT_THAT(complaintOnReturn(), EndsWith("a value is misplaced"));
}

TEST_F(Verifier, RejectsAValueThatIsDefinedTwice) {
  builder.append(builder.emit(Op::Listen));
  EXPECT_THAT(complaintOnReturn(), EndsWith("a value is misplaced"));
}

TEST_F(Verifier, RejectsATerminatorInTheMiddleOfABlock) {
  builder.emit(Op::Listen);
  builder.emit(Op::Listen);
  main.entry()->instructions.front()->op = Op::Exit;
  EXPECT_THAT(complaintOnReturn(), EndsWith("'exit' is in the wrong position"));
}

TEST_F(Verifier, RejectsABranchWithOneEdge) {
  builder.emit(Op::Branch, truth())->edges.push_back({addLastBlock("only"), {}});
  EXPECT_THAT(complaint(), EndsWith("'branch' has the wrong number of edges"));
}

TEST_F(Verifier, RejectsAnEdgeWithASurplusArgument) {
  builder.jump(addLastBlock("next"), truth());
  EXPECT_THAT(complaint(), EndsWith("'jump' passes the wrong number of arguments"));
}

TEST_F(Verifier, RejectsACheckWithoutASideExit) {
  builder.emit(Op::Check, truth());
  EXPECT_THAT(complaintOnReturn(), EndsWith("'check' has no side exit"));
}

TEST_F(Verifier, RejectsASideExitWithParameters) {
  Block *exit = addLastBlock("exit");
  main.addParameter(exit);
  builder.emit(Op::Check, truth())->sideExit = exit;
  EXPECT_THAT(complaintOnReturn(), EndsWith("'check' has a side exit with parameters"));
}

TEST_F(Verifier, RejectsAConditionThatIsNoBool) {
  builder.branch(builder.integer(1), addLastBlock("then"), addLastBlock("else"));
  EXPECT_THAT(complaint(), EndsWith("'branch' needs a Bool"));
}

TEST_F(Verifier, RejectsACapturedVariableWithoutAScope) {
  builder.load(module.addVariable("x", Storage::Captured, &main));
  EXPECT_THAT(complaintOnReturn(),
              EndsWith("'load' needs a scope exactly for a captured variable"));
}

TEST_F(Verifier, RejectsAGlobalWithAScope) {
  builder.store(module.addVariable("x", Storage::Global), truth(), builder.emit(Op::NewArray));
  EXPECT_THAT(complaintOnReturn(),
              EndsWith("'store' needs a scope exactly for a captured variable"));
}

TEST_F(Verifier, RejectsADirectCallThatLacksAnArgument) {
  builder.callDirect(addCallee());
  EXPECT_THAT(complaintOnReturn(), EndsWith("'call_direct' passes the wrong number of arguments"));
}

TEST_F(Verifier, RejectsAClosureWithoutItsScope) {
  builder.closure(addCallee(/*takesScope=*/true));
  EXPECT_THAT(complaintOnReturn(),
              EndsWith("'closure' needs a scope exactly for a function that takes one"));
}

} // namespace
} // namespace rock::rir

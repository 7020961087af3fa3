// Each test builds RIR that breaks one rule, and expects the complaint about that rule. These
// are the faults that text cannot express; test/frontend/rir/verifier.test has the others.

#include "frontend/rir/verifier.h"

#include "frontend/rir/builder.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace rock::rir {
namespace {

using testing::EndsWith;

class Verifier : public testing::Test {
protected:
  Verifier() { main.isTopLevel = true; }

  /// What the verifier says of the module, or nothing if it is valid.
  std::string complaint() const { return verify(module, Checks::All).value_or(Problem()).message; }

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
  Function *addCallee() {
    Function *callee = module.addFunction("callee", {});
    Builder(*callee).emit(Op::Return, callee->addParameter(callee->entry()));
    return callee;
  }

  Value *truth() { return builder.constant(Constant::ofBool(true)); }

  Module module{kRockstar2};
  Function &main = *module.addFunction("main", {});
  Builder builder{main};
};

TEST_F(Verifier, NamesTheFunctionAndBlockWithoutATerminator) {
  addCallee()->addBlock("open");
  EXPECT_EQ(complaintOnReturn(), "in @callee, ^open: it has no terminator");
}

TEST_F(Verifier, RejectsAUseOfAValueFromAnotherFunction) {
  builder.emit(Op::Listen); // It has the same id as the parameter.
  builder.emit(Op::Print, addCallee()->entry()->parameters.front());
  EXPECT_THAT(complaintOnReturn(), EndsWith("'print' is not dominated by its 'parameter'"));
}

TEST_F(Verifier, RejectsAUseOfAnInstructionWithoutAResult) {
  builder.emit(Op::Write, builder.emit(Op::Print, truth()));
  EXPECT_THAT(complaintOnReturn(), EndsWith("'write' needs a value, which 'print' has not"));
}

TEST_F(Verifier, RejectsAValueThatNamesAnotherBlock) {
  builder.emit(Op::Listen)->block = addLastBlock("other");
  EXPECT_THAT(complaintOnReturn(), EndsWith("a value is misplaced"));
}

TEST_F(Verifier, RejectsAValueThatIsDefinedTwice) {
  builder.append(builder.emit(Op::Listen));
  EXPECT_THAT(complaintOnReturn(), EndsWith("a value is misplaced"));
}

} // namespace
} // namespace rock::rir

// The claims that RIR text cannot state. test/codegen/claims has the others.

#include "runtime/claims/claims.h"

#include "test/unit/runtime/runtime_test.h"

namespace rock::rt {
namespace {

using Claims = Rockstar1;

#define EXPECT_REFUTED(statement, found)                                                           \
  EXPECT_EXIT(statement, ::testing::ExitedWithCode(kFalseClaimStatus),                             \
              "^song.rock:3:7: false claim: it is so; found " found)

TEST_F(Claims, TellWhatAStoreReplaces) {
  constexpr uint64_t kInts = 1 << static_cast<unsigned>(Tag::Int);
  const Held array = list({1, list({})});
  set(array, 3, 1);
  set(array, "key", "a");
  for (const Held &key : {Held(0), Held(2), Held(4), Held("missing")})
    rock_claim_replaced(array, key, kInts, "it is so", kHere);
  EXPECT_REFUTED(rock_claim_replaced(array, Held("1"), kInts, "it is so", kHere), "array");
  EXPECT_REFUTED(rock_claim_replaced(array, Held("key"), kInts, "it is so", kHere), "char");
}

TEST_F(Claims, TellWhichFunctionAValueIs) {
  constexpr Object kStatic{kStaticReferences, Tag::Function, {true}, 0, 0};
  String firstName{};
  String secondName{};
  Closure first{kStatic, nullptr, nullptr, &firstName, 0};
  Closure second{kStatic, nullptr, nullptr, &secondName, 0};
  const Held closure = rock_new_closure(valueOf(first), list({}), kHere);
  rock_claim_function(closure, valueOf(first), "it is so", kHere);
  rock_claim_function(kNull, valueOf(second), "it is so", kHere);
  EXPECT_REFUTED(rock_claim_function(closure, valueOf(second), "it is so", kHere),
                 "another function");
}

} // namespace
} // namespace rock::rt

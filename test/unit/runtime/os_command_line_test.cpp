#include "runtime/os/windows_command_line.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace rock::rt::os {
namespace {

using testing::ElementsAre;

std::vector<std::string> split(std::string line) {
  std::vector<const char *> words(line.size() / 2 + 1);
  words.resize(splitCommandLine(line.data(), words.data()));
  return {words.begin(), words.end()};
}

TEST(WindowsCommandLine, SplitsAtBlanksOutsideQuotes) {
  EXPECT_THAT(split("song a \t\"b c\" \"\" d\"e f\" "),
              ElementsAre("song", "a", "b c", "", "de f"));
  EXPECT_THAT(split(""), ElementsAre());
}

TEST(WindowsCommandLine, BackslashesMatterOnlyBeforeAQuote) {
  EXPECT_THAT(split(R"(song a\\b c\"d "e\\" f\\\"g)"),
              ElementsAre("song", R"(a\\b)", R"(c"d)", R"(e\)", R"(f\"g)"));
}

TEST(WindowsCommandLine, ADoubledQuoteInsideQuotesIsOne) {
  EXPECT_THAT(split(R"(song "a""b c" "open)"), ElementsAre("song", R"(a"b c)", "open"));
}

TEST(WindowsCommandLine, TheProgramsPathHasNoEscapes) {
  EXPECT_THAT(split(R"("C:\My Songs\" a)"), ElementsAre(R"(C:\My Songs\)", "a"));
}

} // namespace
} // namespace rock::rt::os

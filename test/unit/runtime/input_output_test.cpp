#include "runtime/io/output.h"
#include "test/unit/runtime/runtime_test.h"

#include <cstdio>
#include <fcntl.h>
#include <unistd.h>

namespace rock::rt {
namespace {

using InputOutput = Rockstar2;

/// Runs `song` in a process of its own, and expects a status and what it writes to either stream.
template <typename Song> void expectRun(Song song, int status, const std::string &output) {
  EXPECT_EXIT((dup2(STDERR_FILENO, STDOUT_FILENO), song(), flushAndExit(0)),
              ::testing::ExitedWithCode(status), ::testing::Matcher<const std::string &>(output));
}

/// Prints each line of `input` in brackets.
void echoLines(const std::string &input) {
  std::FILE *file = std::tmpfile();
  std::fwrite(input.data(), 1, input.size(), file);
  std::rewind(file);
  dup2(fileno(file), STDIN_FILENO);
  for (Held line = kNull; (line = rock_listen(kHere)).tag() != Tag::Unset;)
    rock_write(Held("<" + line.text() + ">"), kHere);
}

TEST_F(InputOutput, LinesEndInAnyWay) {
  expectRun([] { echoLines("one\r\n\ntwo\rthree\n\xffж"); }, 0, "<one><><two\rthree><\ufffdж>");
}

TEST_F(InputOutput, LinesMayBeLongerThanTheBuffers) {
  const std::string line = times("ж🎸.", 50000);
  expectRun([&] { echoLines("a\n" + line + "\nb\n"); }, 0, "<a><" + line + "><b>");
}

TEST_F(InputOutput, PairsOfUnitsMayBeWrittenApart) {
  const auto song = [] {
    for (const uint16_t unit : {0xd83c, 0xdfb8, 0xdfb8, 0xd83c, 0xe9, 0xd83c})
      rock_write(makeChar(unit), kHere);
  };
  expectRun(song, 0, "🎸\ufffd\ufffdé\ufffd");
}

TEST_F(InputOutput, AnErrorComesAfterWhatWasPrinted) {
  const auto song = [] {
    rock_print(Held("before"), kHere);
    rock_fail(Held("100% ж"), kHere);
  };
  expectRun(song, 1, "before\nsong.rock:3:7: error: 100% ж\n");
}

TEST_F(InputOutput, AFullDiskIsAnError) {
  const auto song = [] {
    dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO);
    rock_print(Held("lost"), kHere);
  };
  expectRun(song, 1, "song.rock: error: cannot write the output: the disk is full\n");
}

} // namespace
} // namespace rock::rt

#include "driver/options.h"

namespace rock::driver {
namespace {

constexpr llvm::StringLiteral kHelp =
    R"(Usage: rockstarc [options] song.rock      ("-" reads standard input)
  -o FILE             Write to FILE; "-" is standard output
  -O0 .. -O3, -g, -s  Optimise (default -O2); add debug information; strip
  -gline-tables-only  Add only the lines, for a profiler; the code is the same
  --std=EDITION       auto (default), 1, 2, 2-preview or 2018
  --emit=KIND         exe (default), html, obj, asm, bc, llvm, rir, ast, runtime
  --no-quotes         Leave out the comments that quote the song in its code
  --target=TRIPLE     Compile for another system; see --print-targets
  --cpu=NAME          Use that processor's instructions; "native" is this one
  --run song [ARGS]   Compile and run, with the words after the song as ARGS
  --check song...     Only report errors and warnings
  --format [-i]       Print the song with its blocks indented; -i rewrites songs
  --explain, --remarks   Print the song in plain words; say what was made fast
  --repl, --lsp       Start the prompt; serve an editor
  -w, -Werror, -Wno-NAME   Hide warnings; fail; hide one of --print-warnings
  --color=auto|always|never, --diagnostics-format=text|sarif   Style messages
  -v, --time          Show the edition and link command; show each phase's time
  --print-passes      List the RIR passes. See also --print-after=PASS,
      --disable-pass=PASS, --passes=PASS,..., --verify-each and --check-claims
  --version, --help   clang's -c, -S, -emit-llvm, -target, -march work too

Examples:
  rockstarc --run fizzbuzz.rock
  rockstarc --target=x86_64-windows fizzbuzz.rock -o fizzbuzz.exe
)";

} // namespace

llvm::StringRef helpText() { return kHelp; }

} // namespace rock::driver

#include "llvm/Support/raw_ostream.h"

int main() { llvm::outs() << "rockstarc " ROCK_VERSION "\n"; }

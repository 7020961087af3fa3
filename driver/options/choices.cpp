#include "driver/options/choices.h"

#include <boost/program_options/errors.hpp>

namespace rock::driver {

void reject(const llvm::Twine &message) { throw boost::program_options::error(message.str()); }

OutputKind chooseOutputKind(llvm::StringRef word) {
  using enum OutputKind;
  return choose<OutputKind>("kind of output", word,
                            {{"ast", Ast},
                             {"rir", Rir},
                             {"llvm", Llvm},
                             {"bc", Bitcode},
                             {"asm", Assembly},
                             {"obj", Object},
                             {"exe", Executable},
                             {"html", Html},
                             {"runtime", Runtime}});
}

const Edition *chooseEdition(llvm::StringRef word) {
  Choices<const Edition *> choices{{"auto", nullptr}};
  for (const Edition *edition : kEditions)
    choices.emplace_back(edition->name, edition);
  return choose("edition", word, choices);
}

const Target *chooseTarget(llvm::StringRef spelling) {
  if (const Target *target = findTarget(spelling))
    return target;
  Choices<const Target *> choices;
  for (const Target *target : availableTargets())
    choices.emplace_back(target->name, target);
  return choose("target", spelling, choices);
}

Warning chooseWarning(llvm::StringRef word) {
  return choose<Warning>("warning", word,
                         {
#define WARNING(Identifier, name, description) {name, Warning::Identifier},
#include "frontend/syntax/diagnostics/warnings.def"
                         });
}

} // namespace rock::driver

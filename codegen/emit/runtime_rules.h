#pragma once

#include "frontend/syntax/edition/edition.h"
#include "runtime/abi.h"

namespace rock::codegen {

inline rt::BareCast bareCastOf(StringCast rule) {
  if (rule == StringCast::ParseNumber)
    return rt::BareCast::Number;
  return rule == StringCast::CharacterCodes ? rt::BareCast::Codes : rt::BareCast::NumberElseCodes;
}

/// The rules of an edition as the runtime reads them.
inline rt::Rules rulesOf(const Edition &edition) {
  return {.decimalNumbers = edition.numbers == NumberKind::Decimal,
          .totalOperators = edition.operators == OperatorRules::Rockstar2,
          .printsArrayContents = edition.arrayPrinting == ArrayPrinting::Contents,
          .copiesArgumentsDeeply = edition.callsCopyDeeply,
          .missingArgumentsFail = edition.missingArgumentsFail,
          .everyStringIsTruthy = edition.everyStringIsTruthy,
          .stringsNameBooleans = edition.stringsReadAsBooleans,
          .bareCast = bareCastOf(edition.stringCast),
          .lacksCast = !edition.knows(Vocabulary::Classic)};
}

} // namespace rock::codegen

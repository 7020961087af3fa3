#include "driver/lsp/protocol.h"

#include "llvm/ADT/StringExtras.h"

namespace rock::lsp {
namespace {

class ProtocolError : public llvm::ErrorInfo<ProtocolError> {
public:
  ProtocolError(ErrorCode code, std::string text) : code(code), text(std::move(text)) {}

  void log(llvm::raw_ostream &out) const override { out << text; }
  std::error_code convertToErrorCode() const override { return llvm::inconvertibleErrorCode(); }

  static inline char ID;
  const ErrorCode code;
  const std::string text;
};

} // namespace

llvm::Error failure(ErrorCode code, const llvm::Twine &message) {
  return llvm::make_error<ProtocolError>(code, message.str());
}

Object describeError(llvm::Error error) {
  Object described;
  llvm::handleAllErrors(std::move(error), [&](const llvm::ErrorInfoBase &cause) {
    const ErrorCode code = cause.isA<ProtocolError>()
                               ? static_cast<const ProtocolError &>(cause).code
                               : ErrorCode::RequestFailed;
    described = Object{{"code", static_cast<int>(code)}, {"message", cause.message()}};
  });
  return described;
}

Json toJSON(const Position &position) {
  return Object{{"line", position.line}, {"character", position.character}};
}

Json toJSON(const Range &range) { return Object{{"start", range.start}, {"end", range.end}}; }

bool fromJSON(const Json &json, Position &position, llvm::json::Path path) {
  int64_t line = 0;
  int64_t character = 0;
  llvm::json::ObjectMapper mapper(json, path);
  if (!mapper || !mapper.map("line", line) || !mapper.map("character", character))
    return false;
  // Clients send huge numbers to mean the end.
  position = {static_cast<uint32_t>(std::min<int64_t>(line, INT32_MAX)),
              static_cast<uint32_t>(std::min<int64_t>(character, INT32_MAX))};
  return line >= 0 && character >= 0;
}

bool fromJSON(const Json &json, Range &range, llvm::json::Path path) {
  llvm::json::ObjectMapper mapper(json, path);
  return mapper && mapper.map("start", range.start) && mapper.map("end", range.end);
}

const Json *find(const Json &root, llvm::StringRef path) {
  const Json *found = &root;
  for (const llvm::StringRef key : llvm::split(path, '.'))
    found = found && found->getAsObject() ? found->getAsObject()->get(key) : nullptr;
  return found;
}

bool lists(const Json &root, llvm::StringRef path, llvm::StringRef word) {
  const Json *list = find(root, path);
  return list && list->getAsArray() && llvm::is_contained(*list->getAsArray(), Json(word));
}

} // namespace rock::lsp

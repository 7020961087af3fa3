#include "driver/lsp/framing.h"

#include "frontend/syntax/limits.h"

using llvm::StringRef;

namespace rock::lsp {
namespace {

constexpr StringRef kLengthField = "Content-Length:";
constexpr size_t kLongestHeaderLine = 4096;
/// Room for the largest song, with each of its bytes escaped.
constexpr size_t kLongestMessage = 8 * limits::kMaxSourceBytes;
/// LLVM's parser recurses without a limit.
constexpr int kDeepestJson = 200;

bool nestsTooDeeply(StringRef json) {
  int depth = 0;
  bool isInString = false;
  for (size_t index = 0; index < json.size() && depth <= kDeepestJson; ++index) {
    const char byte = json[index];
    isInString ^= byte == '"';
    if (isInString)
      index += byte == '\\';
    else
      depth += (byte == '[' || byte == '{') - (byte == ']' || byte == '}');
  }
  return depth > kDeepestJson;
}

llvm::Expected<Json> parseBody(StringRef body) {
  if (nestsTooDeeply(body))
    return failure(ErrorCode::ParseError, "the message nests too deeply");
  llvm::Expected<Json> message = llvm::json::parse(body);
  if (!message)
    return failure(ErrorCode::ParseError, llvm::toString(message.takeError()));
  return message;
}

} // namespace

std::string frame(const Json &message) {
  std::string body;
  llvm::raw_string_ostream(body) << message;
  return (kLengthField + " " + llvm::Twine(body.size()) + "\r\n\r\n" + body).str();
}

std::string &MessageReader::input() { return bytes_.erase(0, std::exchange(read_, 0)); }

std::optional<llvm::Expected<Json>> MessageReader::next() {
  while (!isInBody_) {
    const size_t lineSize = unread().find('\n');
    if (lineSize == StringRef::npos) {
      read_ = bytes_.size() - std::min(unread().size(), kLongestHeaderLine);
      return std::nullopt;
    }
    const StringRef line = unread().take_front(lineSize).trim();
    read_ += lineSize + 1;
    if (!line.empty())
      readHeader(line);
    else if (length_)
      isInBody_ = true;
    else if (std::exchange(hasHeader_, false))
      return failure(ErrorCode::ParseError, "the header has no valid Content-Length");
  }
  if (unread().size() < *length_)
    return std::nullopt;
  const StringRef body = unread().take_front(*length_);
  read_ += body.size();
  hasHeader_ = isInBody_ = false;
  length_.reset();
  return parseBody(body);
}

void MessageReader::readHeader(StringRef line) {
  hasHeader_ = true;
  // What is left of a broken message has no line end, so the field may start anywhere.
  const size_t start = line.rfind_insensitive(kLengthField);
  if (start == StringRef::npos)
    return;
  size_t length = 0;
  const bool isNumber =
      !line.drop_front(start + kLengthField.size()).trim().getAsInteger(10, length);
  length_ = isNumber && length <= kLongestMessage ? std::optional(length) : std::nullopt;
}

} // namespace rock::lsp

// Plays the input to the language server three ways: as its bytes, as one message a line, and as
// a song that every request is asked about. Whatever it answers must be a message.

#include "driver/lsp/framing.h"
#include "driver/lsp/serve.h"

#include "llvm/ADT/StringExtras.h"

namespace rock::lsp {
namespace {

std::string call(llvm::StringRef method, Object params, bool isRequest) {
  Object message{{"jsonrpc", "2.0"}, {"method", method}, {"params", std::move(params)}};
  if (isRequest)
    message["id"] = 1;
  return frame(std::move(message));
}

void play(std::string bytes) {
  const auto read = [&](std::string &input) {
    input += bytes;
    return !std::exchange(bytes, "").empty();
  };
  const auto write = [](llvm::StringRef answer) {
    MessageReader reader;
    reader.input() = answer.str();
    llvm::cantFail(std::move(reader.next().value()));
    return true;
  };
  serve({}, {read, [] { return true; }, write});
}

std::string framedLines(llvm::StringRef text) {
  std::string bytes;
  for (const llvm::StringRef line : llvm::split(text, '\n'))
    bytes += ("Content-Length: " + llvm::Twine(line.size()) + "\r\n\r\n" + line).str();
  return bytes;
}

/// The first two bytes say where the cursor is.
std::string requestsAbout(llvm::StringRef song) {
  if (song.size() < 2 || !llvm::json::isUTF8(song.drop_front(2)))
    return "";
  const Position cursor{song.bytes_begin()[0] % 8U, song.bytes_begin()[1] % 32U};
  const Object params{{"textDocument", Object{{"uri", "a"}, {"text", song.drop_front(2)}}},
                      {"position", cursor},
                      {"range", Range{{}, {UINT16_MAX, 0}}},
                      {"newName", "the one"}};
  std::string bytes = call("initialize", {}, true) + call("textDocument/didOpen", params, false);
  for (const char *method :
       {"codeAction", "completion", "definition", "documentHighlight", "documentSymbol",
        "foldingRange", "formatting", "hover", "inlayHint", "prepareRename", "references", "rename",
        "semanticTokens/full", "signatureHelp"})
    bytes += call(std::string("textDocument/") + method, params, true);
  return bytes;
}

} // namespace
} // namespace rock::lsp

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  using namespace rock::lsp;
  const llvm::StringRef input(reinterpret_cast<const char *>(data), size);
  play(input.str());
  play(framedLines(input));
  play(requestsAbout(input));
  return 0;
}

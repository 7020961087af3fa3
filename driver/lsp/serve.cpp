#include "driver/lsp/serve.h"

#include "driver/lsp/framing.h"
#include "driver/lsp/server.h"

#include <deque>

namespace rock::lsp {
namespace {

/// The messages that have come and are yet to be taken. A cancellation overtakes the others.
class Inbox {
public:
  struct Letter {
    llvm::Expected<Json> message;
    bool isCancelled = false;
  };

  /// Waits for more bytes. Gives false once the editor has closed its end.
  bool collect(const Streams &streams) {
    isOpen_ = isOpen_ && streams.read(reader_.input());
    while (std::optional<llvm::Expected<Json>> message = reader_.next()) {
      if (*message)
        noteCancellation(**message);
      letters.push_back({std::move(*message)});
    }
    return isOpen_;
  }

  ~Inbox() {
    for (Letter &letter : letters)
      llvm::consumeError(letter.message.takeError());
  }

  std::deque<Letter> letters;

private:
  void noteCancellation(const Json &message) {
    const Json *method = find(message, "method"), *id = find(message, "params.id");
    if (!method || *method != "$/cancelRequest" || !id)
      return;
    for (Letter &letter : llvm::reverse(letters))
      if (const Json *own = letter.message ? find(*letter.message, "id") : nullptr;
          own && *own == *id) {
        letter.isCancelled = true;
        return;
      }
  }

  MessageReader reader_;
  bool isOpen_ = true;
};

} // namespace

bool serve(const Settings &settings, const Streams &streams) {
  bool isConnected = true;
  Server server(settings, [&](const Json &message) {
    isConnected = isConnected && streams.write(frame(message));
  });
  Inbox inbox;
  while (isConnected && !server.hasExited()) {
    if (inbox.letters.empty()) {
      if (streams.isQuiet())
        server.catchUp();
      isConnected = isConnected && inbox.collect(streams);
      continue;
    }
    if (!streams.isQuiet())
      inbox.collect(streams);
    Inbox::Letter &letter = inbox.letters.front();
    server.receive(std::move(letter.message), letter.isCancelled);
    inbox.letters.pop_front();
  }
  return server.isShutDown();
}

} // namespace rock::lsp

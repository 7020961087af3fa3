#include "driver/lsp/serve.h"

#include "driver/lsp/framing.h"
#include "driver/lsp/server.h"

namespace rock::lsp {

bool serve(const Settings &settings, const Streams &streams) {
  bool isConnected = true;
  Server server(settings, [&](const Json &message) {
    isConnected = isConnected && streams.write(frame(message));
  });
  MessageReader reader;
  while (isConnected && !server.hasExited()) {
    if (std::optional<llvm::Expected<Json>> message = reader.next()) {
      server.receive(std::move(*message));
      continue;
    }
    if (streams.isQuiet())
      server.catchUp();
    isConnected = isConnected && streams.read(reader.input());
  }
  return server.isShutDown();
}

} // namespace rock::lsp

// The base protocol: each message is JSON after a header that gives its length.

#pragma once

#include "driver/lsp/protocol.h"

namespace rock::lsp {

std::string frame(const Json &message);

/// Finds the messages in a stream of bytes. After a broken one it goes on at the next header.
class MessageReader {
public:
  /// Where to append the bytes as they come.
  std::string &input();

  /// Nothing if more bytes are needed.
  std::optional<llvm::Expected<Json>> next();

private:
  llvm::StringRef unread() const { return llvm::StringRef(bytes_).drop_front(read_); }
  void readHeader(llvm::StringRef line);

  std::string bytes_;
  size_t read_ = 0;
  bool hasHeader_ = false;
  bool isInBody_ = false;
  std::optional<size_t> length_;
};

} // namespace rock::lsp

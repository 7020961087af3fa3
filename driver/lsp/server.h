// The life of the server and of its documents, and which function answers which method.

#pragma once

#include "driver/lsp/handle.h"

#include <map>

namespace rock::lsp {

class Server {
public:
  Server(const Settings &settings, std::function<void(const Json &)> send)
      : settings_(settings), send_(std::move(send)) {}

  /// Takes a message, or the reason why some bytes were none. A request about a song that is
  /// cancelled gets only the error that says so.
  void receive(llvm::Expected<Json> message, bool isCancelled);

  /// Publishes the diagnostics that were put off because more changes were waiting.
  void catchUp();

  bool isShutDown() const { return state_ == State::ShutDown; }
  bool hasExited() const { return hasExited_; }

private:
  enum class State : uint8_t { New, Running, ShutDown };

  struct Document {
    std::string text;
    int64_t version = 0;
    std::unique_ptr<Song> song; ///< Null until its diagnostics are published.
  };

  void send(Object message);
  void respond(const Json &id, Answer answer);
  Answer answer(llvm::StringRef method, const Json &params);
  Answer initialize(const Json &params);
  Answer answerAboutSong(llvm::StringRef method, const Json &params);

  void notice(llvm::StringRef method, const Json &params);
  llvm::Error open(const std::string &uri, const Json &params);
  llvm::Error change(const std::string &uri, const Json &params);
  llvm::Error close(const std::string &uri, const Json &params);
  void setText(const std::string &uri, std::string text, const Json &params);
  void publish(llvm::StringRef uri, Document &document);

  const Settings &settings_;
  const std::function<void(const Json &)> send_;
  Client client_;
  State state_ = State::New;
  bool hasExited_ = false;
  std::map<std::string, Document> documents_;
};

} // namespace rock::lsp

#pragma once

#include "driver/repl/session.h"

#include <map>

namespace rock::driver::repl {

/// Which edition the prompt reads. Numbers and arrays differ between editions, so each has a
/// Session of its own, with its own variables.
class Sessions {
public:
  Sessions(const Options &options, Input &input) : options_(options), input_(input) {}

  /// Goes to the edition in which the prompt starts. Gives the input if that is one whole song.
  llvm::Expected<std::optional<SourceFile>> start();

  /// Goes to the edition that a comment in the entry names, if one does.
  llvm::Error prepareForEntry(const SourceFile &entry);

  /// Goes to the edition in which a loaded song is to be read.
  llvm::Error prepareForSong(const SourceFile &song);

  Session &current() const { return *current_->session; }

private:
  struct Slot {
    std::unique_ptr<Session> session;
    bool hasTypedEntries = false;
  };

  llvm::Error enter(const Edition &edition);
  llvm::Error switchTo(const Edition &edition);
  llvm::Error obey(const Edition &pinned);

  const Options &options_;
  Input &input_;
  std::map<const Edition *, Slot> slots_;
  Slot *current_ = nullptr;
};

} // namespace rock::driver::repl

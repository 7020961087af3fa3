#pragma once

#include <string>

struct historyW;

namespace rock::driver::repl {

/// The lines that have been typed, kept in ~/.rockstarc-history in libedit's format. The file is
/// only ever added to, so that prompts which are open together lose none of each other's lines.
class History {
public:
  /// Loads the file.
  History();
  History(const History &) = delete;
  ~History();

  /// Adds a line, unless it is blank or repeats the last.
  void add(const std::wstring &line);

  historyW *lines() const { return lines_; }

private:
  void appendNewestToFile() const;

  historyW *const lines_;
  std::string path_; ///< Empty if the lines are not saved.
};

} // namespace rock::driver::repl

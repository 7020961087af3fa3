#include "driver/repl/keyboard.h"

#include "driver/files.h"
#include "driver/repl/interrupt.h"

#include "llvm/ADT/STLExtras.h"

#include <atomic>
#include <cwchar>
#include <poll.h>
#include <unistd.h>

namespace rock::driver::repl {
namespace {

constexpr wchar_t kEscape = 0x1B;

constexpr wchar_t control(char letter) { return letter & 0x1F; }

/// What follows the escape character, on the terminals that are in use.
constexpr std::pair<std::wstring_view, wchar_t> kSequences[] = {
    // clang-format off
    {L"[A", control('P')}, {L"OA", control('P')},
    {L"[B", control('N')}, {L"OB", control('N')},
    {L"[C", control('F')}, {L"OC", control('F')},
    {L"[D", control('B')}, {L"OD", control('B')},
    {L"[H", control('A')}, {L"OH", control('A')}, {L"[1~", control('A')}, {L"[7~", control('A')},
    {L"[F", control('E')}, {L"OF", control('E')}, {L"[4~", control('E')}, {L"[8~", control('E')},
    {L"[1;5C", WordRight}, {L"[1;3C", WordRight}, {L"[5C", WordRight}, {L"Oc", WordRight},
    {L"[1;5D", WordLeft}, {L"[1;3D", WordLeft}, {L"[5D", WordLeft}, {L"Od", WordLeft},
    {L"[3~", Delete}, {L"[3;5~", DeleteWord}, {L"[3;3~", DeleteWord},
    {L"[200~", Paste},
    // clang-format on
};
constexpr std::wstring_view kEndOfPaste = L"\x1B[201~";

struct Signal {
  int number;
  Key key;
  std::atomic<bool> hasCome = false;
} signals[] = {{SIGWINCH, Resize}, {SIGTSTP, Suspend}, {SIGCONT, Resume}};

void noteSignal(int number) {
  for (Signal &signal : signals)
    if (signal.number == number)
      signal.hasCome = true;
}

bool isControl(wchar_t character) {
  return character < ' ' || (character >= 0x7F && character < 0xA0);
}

} // namespace

Keyboard::Keyboard() {
  sigset_t held;
  sigemptyset(&held);
  sigaddset(&held, SIGINT);
  for (const Signal &signal : signals)
    sigaddset(&held, signal.number);
  pthread_sigmask(SIG_BLOCK, &held, &usualMask_);
  struct sigaction noting{};
  noting.sa_handler = noteSignal;
  for (auto [signal, usual] : llvm::zip_equal(signals, usualActions_)) {
    sigaction(signal.number, nullptr, &usual);
    if (usual.sa_handler != SIG_IGN)
      sigaction(signal.number, &noting, nullptr);
  }
}

Keyboard::~Keyboard() {
  for (auto [signal, usual] : llvm::zip_equal(signals, usualActions_))
    sigaction(signal.number, &usual, nullptr);
  pthread_sigmask(SIG_SETMASK, &usualMask_, nullptr);
}

void Keyboard::suspend() {
  const auto noting = std::signal(SIGTSTP, SIG_DFL);
  sigset_t held;
  pthread_sigmask(SIG_SETMASK, &usualMask_, &held);
  std::raise(SIGTSTP);
  pthread_sigmask(SIG_SETMASK, &held, nullptr);
  std::signal(SIGTSTP, noting);
  // The caller knows that it has been resumed.
  for (Signal &signal : signals)
    signal.hasCome = false;
}

std::optional<wchar_t> Keyboard::read() {
  if (putBack_)
    return std::exchange(putBack_, std::nullopt);
  while (!isInterrupted()) {
    for (Signal &signal : signals)
      if (signal.hasCome.exchange(false))
        return signal.key;
    pollfd request{STDIN_FILENO, POLLIN, 0};
    if (ppoll(&request, 1, nullptr, &usualMask_) < 0 && errno == EINTR)
      continue;
    const std::optional<wchar_t> character = readCharacter();
    if (character == kEscape) {
      if (const std::optional<wchar_t> key = readEscape())
        return key;
    } else if (character < WordLeft || character > Resume) {
      return character;
    }
  }
  return std::nullopt;
}

std::optional<char> Keyboard::readByte() {
  pollfd request{STDIN_FILENO, POLLIN, 0};
  while (!isInterrupted()) {
    if (ppoll(&request, 1, nullptr, &usualMask_) < 0 && errno == EINTR)
      continue;
    // What follows this line may be for the song.
    std::string byte;
    return readInput(byte, 1) ? std::optional(byte.front()) : std::nullopt;
  }
  return std::nullopt;
}

/// Bytes that are no character are dropped.
std::optional<wchar_t> Keyboard::readCharacter() {
  constexpr size_t kInvalid = SIZE_MAX, kIncomplete = SIZE_MAX - 1;
  std::mbstate_t state{};
  while (const std::optional<char> byte = readByte()) {
    wchar_t character = 0;
    size_t result = std::mbrtowc(&character, &*byte, 1, &state);
    // A byte that cuts one character short may start the next.
    if (result == kInvalid)
      result = std::mbrtowc(&character, &*byte, 1, &(state = {}));
    if (result == kInvalid)
      state = {};
    else if (result != kIncomplete)
      return character;
  }
  return std::nullopt;
}

std::optional<wchar_t> Keyboard::readEscape() {
  std::optional<wchar_t> next = readCharacter();
  while (next == kEscape)
    next = readCharacter();
  if (next != L'[' && next != L'O') {
    putBack_ = next; // Alt and a key, which the editor knows.
    return kEscape;
  }
  std::wstring sequence(1, *next);
  // Parameters are signs and digits. Linux's console starts its function keys with a second '['.
  while ((next = readCharacter()) && (sequence += *next, *next >= ' ') &&
         (*next < '@' || sequence == L"[["))
    continue;
  const auto *known =
      llvm::find_if(kSequences, [&](const auto &each) { return each.first == sequence; });
  if (known == std::end(kSequences))
    return std::nullopt;
  if (known->second == Paste)
    readPaste();
  return known->second;
}

void Keyboard::readPaste() {
  std::wstring text;
  while (const std::optional<wchar_t> character = readCharacter()) {
    text += *character;
    if (text.ends_with(kEndOfPaste)) {
      text.resize(text.size() - kEndOfPaste.size());
      break;
    }
  }
  paste_.clear();
  wchar_t previous = 0;
  for (const wchar_t character : text) {
    if (character == '\r' || (character == '\n' && previous != '\r'))
      paste_ += '\n';
    else if (character == '\t' || !isControl(character))
      paste_ += character;
    previous = character;
  }
}

} // namespace rock::driver::repl

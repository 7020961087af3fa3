#include "driver/repl/sessions.h"

#include "driver/messages.h"
#include "frontend/check/choose/choose_edition.h"
#include "frontend/tools/prompt/whole_song.h"

namespace rock::driver::repl {
namespace {

/// A whole song in the edition that the compiler would choose.
struct Choice {
  Choice(const SourceFile &source, const Options &options)
      : song(chooseEdition(source, options.edition, doubts).song) {}

  bool isAmbiguous() const { return !doubts.inSourceOrder().empty(); }

  void warn(const Options &options) const {
    Diagnostics shown(options.diagnostics);
    shown.adopt(doubts);
    if (!shown.inSourceOrder().empty())
      printDiagnostics({song->source, shown}, options);
  }

  Diagnostics doubts;
  std::unique_ptr<Interpretation> song;
};

} // namespace

llvm::Expected<std::optional<SourceFile>> Sessions::start() {
  const Edition *edition = options_.edition ? options_.edition : &kRockstar2;
  std::optional<SourceFile> song;
  if (const std::optional<llvm::StringRef> bytes = input_.peekAll())
    song = llvm::expectedToOptional(SourceFile::fromBytes("<stdin>", *bytes));
  if (song) {
    const Choice choice(*song, options_);
    if (prompt::isSong(*choice.song, *edition) || input_.looksWide()) {
      edition = &choice.song->edition;
      choice.warn(options_);
      input_.skipWaiting();
    } else {
      song.reset();
    }
  }
  if (input_.looksWide())
    return llvm::createStringError("the input is binary, or UTF-16 that does not end");
  if (llvm::Error error = enter(*edition))
    return error;
  return song;
}

llvm::Error Sessions::prepareForEntry(const SourceFile &entry) {
  if (const Edition *pinned = pinnedEdition(entry))
    if (llvm::Error error = obey(*pinned))
      return error;
  current_->hasTypedEntries = true;
  return llvm::Error::success();
}

llvm::Error Sessions::prepareForSong(const SourceFile &song) {
  if (const Edition *pinned = pinnedEdition(song))
    return obey(*pinned);
  const Choice choice(song, options_);
  const Edition &own = choice.song->edition, &prompts = current().edition();
  if (!choice.song->reading.isValid())
    return llvm::Error::success();
  if (&own == &prompts ||
      !prompt::joinsEntries(*choice.song, choice.isAmbiguous(), prompts,
                            current_->hasTypedEntries ? &current().context() : nullptr)) {
    choice.warn(options_);
    return switchTo(own);
  }
  if (prompt::performs(choice.song->program()))
    reportNote("reading it as " + prompts.title + ", with the entries so far; by itself it is " +
               own.title);
  return llvm::Error::success();
}

llvm::Error Sessions::obey(const Edition &pinned) {
  if (!options_.edition)
    return switchTo(pinned);
  if (options_.edition != &pinned)
    reportNote("--std=" + options_.edition->name + " overrules the comment that asks for " +
               pinned.title);
  return llvm::Error::success();
}

llvm::Error Sessions::switchTo(const Edition &edition) {
  const Session &before = current();
  if (llvm::Error error = enter(edition))
    return error;
  if (&before == &current())
    return llvm::Error::success();
  if (!before.context().names.empty())
    reportNote("now reading " + edition.title + ", which has variables of its own; (rockstar " +
               before.edition().name + ") goes back");
  else if (input_.isInteractive())
    reportNote("now reading " + edition.title);
  return llvm::Error::success();
}

llvm::Error Sessions::enter(const Edition &edition) {
  Slot &slot = slots_[&edition];
  if (!slot.session)
    if (llvm::Error error = Session::create(options_, edition, input_).moveInto(slot.session))
      return error;
  current_ = &slot;
  return llvm::Error::success();
}

} // namespace rock::driver::repl

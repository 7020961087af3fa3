#include "driver/lsp/server.h"

using llvm::StringRef;

namespace rock::lsp {
namespace {

/// A longer song is checked only when the editor pauses, so that its changes cannot pile up.
constexpr size_t kLongestEagerSong = size_t{64} << 10;

/// What a request asks about, beside its document.
enum class Subject : uint8_t { Whole, Position, Range };

struct Method {
  llvm::StringLiteral name;
  Subject subject;
  Answer (*handle)(const Request &);
};

constexpr Method kMethods[] = {
    {"textDocument/codeAction", Subject::Range, handleCodeAction},
    {"textDocument/completion", Subject::Position, handleCompletion},
    {"textDocument/definition", Subject::Position, handleDefinition},
    {"textDocument/documentHighlight", Subject::Position, handleDocumentHighlight},
    {"textDocument/documentSymbol", Subject::Whole, handleDocumentSymbol},
    {"textDocument/foldingRange", Subject::Whole, handleFoldingRange},
    {"textDocument/formatting", Subject::Whole, handleFormatting},
    {"textDocument/hover", Subject::Position, handleHover},
    {"textDocument/inlayHint", Subject::Range, handleInlayHint},
    {"textDocument/prepareRename", Subject::Position, handlePrepareRename},
    {"textDocument/references", Subject::Position, handleReferences},
    {"textDocument/rename", Subject::Position, handleRename},
    {"textDocument/semanticTokens/full", Subject::Whole, handleSemanticTokens},
    {"textDocument/semanticTokens/range", Subject::Range, handleSemanticTokens},
    {"textDocument/signatureHelp", Subject::Position, handleSignatureHelp},
};

const Method *findMethod(StringRef name) {
  const Method *method =
      llvm::find_if(kMethods, [&](const Method &each) { return each.name == name; });
  return method == std::end(kMethods) ? nullptr : method;
}

constexpr llvm::StringLiteral kEncodingNames[] = {"utf-8", "utf-16", "utf-32"};

Client readCapabilities(const Json &params) {
  const auto isSet = [&](const llvm::Twine &path) {
    const Json *flag = find(params, ("capabilities.textDocument." + path).str());
    return flag && *flag == true;
  };
  Client client{
      .showsMarkdown = lists(params, "capabilities.textDocument.hover.contentFormat", "markdown"),
      .nestsSymbols = isSet("documentSymbol.hierarchicalDocumentSymbolSupport"),
      .relatesDiagnostics = isSet("publishDiagnostics.relatedInformation"),
      .preparesRename = isSet("rename.prepareSupport"),
      .locatesParameters =
          isSet("signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport")};
  // The editor lists first the one that it likes best.
  const Json *offered = find(params, "capabilities.general.positionEncodings");
  if (offered && offered->getAsArray())
    for (const Json &name : llvm::reverse(*offered->getAsArray()))
      for (const auto [index, known] : llvm::enumerate(kEncodingNames))
        if (name.getAsString() == known)
          client.encoding = static_cast<Encoding>(index);
  return client;
}

Json capabilitiesFor(const Client &client) {
  constexpr int kIncremental = 2;
  return Object{
      {"positionEncoding", kEncodingNames[static_cast<size_t>(client.encoding)]},
      {"textDocumentSync", Object{{"openClose", true}, {"change", kIncremental}}},
      {"codeActionProvider", true},
      {"completionProvider", Object{}},
      {"definitionProvider", true},
      {"documentFormattingProvider", true},
      {"documentHighlightProvider", true},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true},
      {"hoverProvider", true},
      {"inlayHintProvider", true},
      {"referencesProvider", true},
      {"renameProvider",
       client.preparesRename ? Json(Object{{"prepareProvider", true}}) : Json(true)},
      {"semanticTokensProvider",
       Object{{"legend", semanticTokenLegend()}, {"full", true}, {"range", true}}},
      {"signatureHelpProvider", Object{{"triggerCharacters", Array{" ", ","}}}},
  };
}

llvm::Expected<SourceRange> locate(Subject subject, const Json &params, const Song &song) {
  if (subject == Subject::Whole)
    return SourceRange({}, song.source.line(song.source.lineCount()).end);
  if (subject == Subject::Range) {
    llvm::Expected<Range> range = require<Range>(params, "range");
    if (!range)
      return range.takeError();
    return song.positions.locate(*range);
  }
  llvm::Expected<Position> position = require<Position>(params, "position");
  if (!position)
    return position.takeError();
  return song.positions.locate(*position);
}

llvm::Error applyChange(std::string &text, const Json &change, Encoding encoding) {
  llvm::Expected<std::string> inserted = require<std::string>(change, "text");
  if (!inserted)
    return inserted.takeError();
  if (const Json *given = find(change, "range"); !given || *given == nullptr) {
    text = std::move(*inserted);
    return llvm::Error::success();
  }
  llvm::Expected<Range> range = require<Range>(change, "range");
  if (!range)
    return range.takeError();
  const size_t begin = offsetIn(text, range->start, encoding);
  const size_t end = offsetIn(text, range->end, encoding);
  if (end < begin)
    return failure(ErrorCode::InvalidParams, "the range ends before it starts");
  text.replace(begin, end - begin, *inserted);
  return llvm::Error::success();
}

} // namespace

void Server::receive(llvm::Expected<Json> message, bool isCancelled) {
  if (!message)
    return respond(nullptr, message.takeError());
  const Json *id = find(*message, "id");
  const Json *method = find(*message, "method");
  const Json *version = find(*message, "jsonrpc");
  const Json *params = find(*message, "params");
  // The server asks nothing, so a response answers nothing.
  if (!method && (find(*message, "result") || find(*message, "error")))
    return;
  const bool hasValidId = id && (id->getAsInteger() || id->getAsString());
  const Json none = nullptr;
  if (!method || !method->getAsString() || !version || *version != "2.0" || (id && !hasValidId))
    respond(hasValidId ? *id : none, failure(ErrorCode::InvalidRequest,
                                             "this is no request or notification of JSON-RPC 2.0"));
  else if (id && isCancelled && findMethod(*method->getAsString()))
    respond(*id, failure(ErrorCode::RequestCancelled, "the editor has cancelled the request"));
  else if (id)
    respond(*id, answer(*method->getAsString(), params ? *params : none));
  else
    notice(*method->getAsString(), params ? *params : none);
}

void Server::send(Object message) {
  message["jsonrpc"] = "2.0";
  send_(std::move(message));
}

void Server::respond(const Json &id, Answer answer) {
  if (answer)
    send(Object{{"id", id}, {"result", std::move(*answer)}});
  else
    send(Object{{"id", id}, {"error", describeError(answer.takeError())}});
}

Answer Server::answer(StringRef method, const Json &params) {
  if (state_ == State::ShutDown)
    return failure(ErrorCode::InvalidRequest, "the server has shut down");
  if (method == "initialize")
    return initialize(params);
  if (state_ == State::New)
    return failure(ErrorCode::ServerNotInitialized, "'initialize' must come first");
  catchUp();
  if (method != "shutdown")
    return answerAboutSong(method, params);
  state_ = State::ShutDown;
  return nullptr;
}

Answer Server::initialize(const Json &params) {
  if (state_ != State::New)
    return failure(ErrorCode::InvalidRequest, "the server is already initialized");
  state_ = State::Running;
  client_ = readCapabilities(params);
  return Object{{"capabilities", capabilitiesFor(client_)},
                {"serverInfo", Object{{"name", "rockstarc"}, {"version", settings_.version}}}};
}

Answer Server::answerAboutSong(StringRef name, const Json &params) {
  const Method *method = findMethod(name);
  if (!method)
    return failure(ErrorCode::MethodNotFound, "unknown method '" + name + "'");
  llvm::Expected<std::string> uri = require<std::string>(params, "textDocument.uri");
  if (!uri)
    return uri.takeError();
  const auto found = documents_.find(*uri);
  if (found == documents_.end())
    return failure(ErrorCode::InvalidParams, "'" + *uri + "' is not open");
  Song &song = *found->second.song;
  llvm::Expected<SourceRange> subject = locate(method->subject, params, song);
  if (!subject)
    return subject.takeError();
  return method->handle({settings_, client_, found->first, song, params, *subject});
}

void Server::notice(StringRef method, const Json &params) {
  hasExited_ = method == "exit";
  const auto handle = method == "textDocument/didOpen"     ? &Server::open
                      : method == "textDocument/didChange" ? &Server::change
                      : method == "textDocument/didClose"  ? &Server::close
                                                           : nullptr;
  if (!handle || state_ != State::Running)
    return;
  llvm::Expected<std::string> uri = require<std::string>(params, "textDocument.uri");
  // A notification has no response to carry an error.
  if (llvm::Error error = uri ? (this->*handle)(*uri, params) : uri.takeError()) {
    constexpr int kError = 1;
    const std::string text = method.str() + ": " + llvm::toString(std::move(error));
    send(Object{{"method", "window/logMessage"},
                {"params", Object{{"type", kError}, {"message", text}}}});
  }
}

llvm::Error Server::open(const std::string &uri, const Json &params) {
  llvm::Expected<std::string> text = require<std::string>(params, "textDocument.text");
  if (text)
    setText(uri, std::move(*text), params);
  return text.takeError();
}

llvm::Error Server::change(const std::string &uri, const Json &params) {
  const auto found = documents_.find(uri);
  if (found == documents_.end())
    return llvm::createStringError("'" + uri + "' is not open");
  const Json *changes = find(params, "contentChanges");
  if (!changes || !changes->getAsArray())
    return llvm::createStringError("'contentChanges' is no list");
  std::string text = found->second.text;
  for (const Json &change : *changes->getAsArray())
    if (llvm::Error error = applyChange(text, change, client_.encoding))
      return error;
  setText(uri, std::move(text), params);
  return llvm::Error::success();
}

llvm::Error Server::close(const std::string &uri, const Json & /*params*/) {
  documents_.erase(uri);
  send(Object{{"method", "textDocument/publishDiagnostics"},
              {"params", Object{{"uri", uri}, {"diagnostics", Array()}}}});
  return llvm::Error::success();
}

void Server::setText(const std::string &uri, std::string text, const Json &params) {
  const Json *version = find(params, "textDocument.version");
  Document &document = documents_[uri];
  document = {std::move(text), version ? version->getAsInteger().value_or(0) : 0, nullptr};
  if (document.text.size() <= kLongestEagerSong)
    publish(uri, document);
}

void Server::catchUp() {
  for (auto &[uri, document] : documents_)
    if (!document.song)
      publish(uri, document);
}

void Server::publish(StringRef uri, Document &document) {
  document.song = std::make_unique<Song>(document.text, settings_, client_.encoding);
  Array diagnostics = listDiagnostics({settings_, client_, uri, *document.song, nullptr});
  send(Object{{"method", "textDocument/publishDiagnostics"},
              {"params", Object{{"uri", uri},
                                {"version", document.version},
                                {"diagnostics", std::move(diagnostics)}}}});
}

} // namespace rock::lsp

// The protocol's own types and errors.

#pragma once

#include "llvm/Support/Error.h"
#include "llvm/Support/JSON.h"

namespace rock::lsp {

using Json = llvm::json::Value;
using llvm::json::Array;
using llvm::json::Object;

enum class ErrorCode : int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

llvm::Error failure(ErrorCode code, const llvm::Twine &message);

/// The `error` of a response. One that did not come from failure() is RequestFailed.
Object describeError(llvm::Error error);

/// Both count from zero. What a character is depends on the Encoding.
struct Position {
  uint32_t line = 0;
  uint32_t character = 0;
};

struct Range {
  Position start;
  Position end;
};

Json toJSON(const Position &position);
Json toJSON(const Range &range);
bool fromJSON(const Json &json, Position &position, llvm::json::Path path);
bool fromJSON(const Json &json, Range &range, llvm::json::Path path);

/// What a path such as "textDocument.uri" leads to, or null.
const Json *find(const Json &root, llvm::StringRef path);

/// Whether the path leads to a list that has `word`.
bool lists(const Json &root, llvm::StringRef path, llvm::StringRef word);

/// The same as a T, or InvalidParams.
template <typename T> llvm::Expected<T> require(const Json &params, llvm::StringRef path) {
  using llvm::json::fromJSON;
  T value;
  llvm::json::Path::Root root;
  if (const Json *found = find(params, path); found && fromJSON(*found, value, root))
    return value;
  return failure(ErrorCode::InvalidParams, "'" + path + "' is missing or has the wrong form");
}

} // namespace rock::lsp

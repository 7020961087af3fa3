// What the functions of one song share while they are translated: declarations and static data.
#pragma once

#include "codegen/codegen.h"
#include "codegen/emit/debug_info.h"
#include "codegen/emit/line_marks.h"
#include "codegen/emit/song_claims.h"
#include "runtime/abi.h"

#include "llvm/IR/Module.h"

#include <map>

namespace rock::codegen {

using rir::Op;
using rir::Tag;
using rir::Tags;

/// The kinds of memory that generated code touches. LLVM is told that no two overlap, and that the
/// runtime touches all but Variable.
enum class Memory : uint8_t {
  Variable,
  Runtime,
  Count,
  Header,
  Length,
  Flags,
  Item,
  Unit,
  Cell,
  AnyField,
  FirstField, ///< Each slot is a kind of its own, and overlaps only AnyField.
};

inline Memory fieldMemory(size_t slot) {
  const size_t kind = static_cast<size_t>(Memory::FirstField) + slot;
  return slot < rir::kMostFields ? static_cast<Memory>(kind) : Memory::AnyField;
}

/// The bit of rt::String::isWide in the 32 bits that it shares with the length.
constexpr uint32_t kWideBit = uint32_t{1} << 31;

/// Whether the first word of a value need not be passed around, because its type tells it.
inline bool hasKnownHead(const rir::Type &type) {
  return type.tags.isSingle() && type.tags != Tag::Decimal;
}

/// Whether a function gives back only a payload. One that escapes gives what its rt::Entry must, so
/// that the entry can jump to it.
inline bool returnsPayload(const rir::Function &function) {
  return hasKnownHead(function.resultType) && !function.escapes;
}

/// The byte that stands for a layout in an rt::Array.
inline uint8_t layoutCode(Tag layout) {
  return layout == rir::kMixed ? rt::kMixedLayout : static_cast<uint8_t>(layout);
}

/// The runtime's form of a shape, but for its keys.
rt::Shape runtimeShape(const rir::Shape &shape);

/// The LLVM module of a song, and its counterparts of RIR's functions, variables and constants.
class ModuleContext {
public:
  ModuleContext(const rir::Module &song, const SourceFile &source, llvm::Module &module,
                const llvm::TargetMachine &machine, const Options &options);

  const rir::Module &song;
  const SourceFile &source;
  llvm::Module &module;
  const Options &options;
  llvm::IntegerType *const wordType;
  llvm::PointerType *const pointerType;
  /// The two words of an rt::Value.
  llvm::StructType *const valueType;
  /// The arrays that can be patches on another, or hold such. Reading one may apply its patches.
  const rir::Sites patchable;
  /// The arrays that can have fields.
  const rir::Sites records;
  /// Whether the cells of every scope lie in its own block.
  const bool hasSmallScopes;
  /// Whether a run-time error names the calls that have led to it.
  const bool reportsCalls;
  LineMarks lineMarks;
  /// Present with -g.
  std::optional<DebugInfo> debugInfo;
  /// Present with --check-claims.
  std::optional<SongClaims> claims;

  /// The convention of the calls between a song and the runtime: see ROCK_CALL.
  llvm::CallingConv::ID runtimeConvention() const;
  /// The metadata that marks an access to `memory`.
  llvm::MDNode *accessTag(Memory memory) const { return accessTags_[static_cast<size_t>(memory)]; }

  bool isWasm() const;

  /// Declares `rock_<name>`.
  llvm::Function *runtimeFunction(llvm::StringRef name, llvm::FunctionType *type);
  /// Declares a function of the song. It takes and gives only the words that types do not tell.
  llvm::Function *function(const rir::Function &function);
  /// Declares the rt::Entry of a function that escapes.
  llvm::Function *entry(const rir::Function &function);
  /// The type of an rt::Entry.
  llvm::FunctionType *entryType() const;

  /// The rt::Value that holds a Global variable.
  llvm::GlobalVariable *global(const rir::Variable &variable);
  /// New memory that starts as zeros.
  llvm::GlobalVariable *scratch(const llvm::Twine &name, llvm::Type *type);
  /// A static rt::String.
  llvm::Constant *string(const std::u16string &text);
  /// The index of a shape in rock_shapes.
  uint16_t shapeIndex(const rir::Shape &shape);
  /// Stands for rock_shapes until that is defined.
  llvm::GlobalVariable *shapeTable();
  /// The static rt::Closure of a function.
  llvm::Constant *closure(const rir::Function &function);

  /// Defines the data that the runtime expects of every song.
  void defineRuntimeData();

private:
  llvm::Function *declare(const llvm::Twine &name, llvm::FunctionType *type,
                          llvm::CallingConv::ID convention);
  llvm::Constant *keysOf(const rir::Shape &shape);
  /// Adds the data of a shape and of its larger ones.
  void appendShapes(rt::Shape shape, llvm::Constant *keys,
                    llvm::SmallVectorImpl<llvm::Constant *> &all) const;
  llvm::Constant *sourceData();
  llvm::Constant *newString(const std::u16string &text);
  llvm::Constant *pointerField(llvm::Constant *pointer) const;
  llvm::Constant *staticObject(const llvm::Twine &name, Tag kind,
                               llvm::ArrayRef<llvm::Constant *> fields);

  const llvm::TargetMachine &machine_;
  std::array<llvm::MDNode *, static_cast<size_t>(Memory::FirstField) + rir::kMostFields>
      accessTags_{};
  std::vector<llvm::Function *> functions_;
  std::vector<llvm::Function *> entries_;
  std::vector<llvm::Constant *> closures_;
  std::vector<llvm::GlobalVariable *> globals_;
  /// Those after the plain one.
  std::vector<const rir::Shape *> shapes_;
  std::map<std::u16string, llvm::Constant *> strings_;
};

/// A name of the song as part of a symbol.
std::string symbolName(llvm::StringRef name);

/// The same in ASCII, for the object file: some assemblers take no symbol in quotes.
std::string linkName(llvm::StringRef name);

} // namespace rock::codegen

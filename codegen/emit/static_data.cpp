// The parts of ModuleContext that lay out data as runtime/abi.h describes it.

#include "codegen/emit/lyrics.h"
#include "codegen/emit/module_context.h"
#include "codegen/emit/runtime_rules.h"

#include "codegen/machine/call_table.h"
#include "frontend/syntax/source/unicode.h"
#include "runtime/report/source.h"

#include "llvm/IR/Constants.h"

namespace rock::codegen {
namespace {

constexpr bool isSameTag(Tag ours, rt::Tag theirs) {
  return static_cast<unsigned>(ours) == static_cast<unsigned>(theirs);
}
static_assert(isSameTag(Tag::Int, rt::Tag::Int) && isSameTag(Tag::Null, rt::Tag::Null) &&
              isSameTag(Tag::Bool, rt::Tag::Bool) &&
              isSameTag(Tag::Mysterious, rt::Tag::Mysterious) &&
              isSameTag(Tag::Char, rt::Tag::Char) && isSameTag(Tag::Double, rt::Tag::Double) &&
              isSameTag(Tag::Decimal, rt::Tag::Decimal) && isSameTag(Tag::Unset, rt::Tag::Unset) &&
              isSameTag(Tag::Word, rt::Tag::Word) && isSameTag(Tag::String, rt::Tag::String) &&
              isSameTag(Tag::Array, rt::Tag::Array) && isSameTag(Tag::Function, rt::Tag::Function));

llvm::GlobalVariable *define(llvm::Module &module, const llvm::Twine &name, llvm::Constant *content,
                             llvm::GlobalValue::LinkageTypes linkage, bool isConstant) {
  // NOLINTNEXTLINE(cppcoreguidelines-owning-memory): the module owns it.
  auto *variable =
      new llvm::GlobalVariable(module, content->getType(), isConstant, linkage, content, name);
  variable->setDSOLocal(true);
  return variable;
}

uint8_t countLarger(const rir::Shape &shape, size_t room) {
  constexpr size_t kMostLearnt = 8;
  if (shape.learnsKeys)
    return std::min(kMostLearnt, rir::kMostFields - shape.fields.size());
  if (!shape.fields.empty())
    return 0;
  return llvm::count_if(rt::kLargerRooms, [&](size_t larger) { return larger > room; });
}

} // namespace

rt::Shape runtimeShape(const rir::Shape &shape) {
  const uint8_t layout = layoutCode(shape.layout);
  const size_t room = llvm::alignTo(size_t{shape.room} * rt::itemSizeOf(layout), sizeof(rt::Value));
  return {.keys = nullptr,
          .size = static_cast<uint16_t>(sizeof(rt::Array) +
                                        shape.fields.size() * sizeof(rt::Value) + room),
          .fieldCount = static_cast<uint8_t>(shape.fields.size()),
          .layout = layout,
          .capacity = static_cast<uint8_t>(room / rt::itemSizeOf(layout)),
          .mayCycle = shape.mayCycle,
          .isFrozen = shape.isFrozen,
          .larger = countLarger(shape, room)};
}

uint16_t ModuleContext::shapeIndex(const rir::Shape &shape) {
  size_t index = 1 + rt::kPlainShape.larger;
  for (const rir::Shape *known : shapes_) {
    if (*known == shape)
      return static_cast<uint16_t>(index);
    index += 1 + runtimeShape(*known).larger;
  }
  shapes_.push_back(&shape);
  // Planning gives each site one shape, so only RIR from a file can have so many.
  if (index >= UINT16_MAX - UINT8_MAX)
    llvm::report_fatal_error("the RIR has too many shapes", /*gen_crash_diag=*/false);
  return static_cast<uint16_t>(index);
}

llvm::GlobalVariable *ModuleContext::shapeTable() {
  return llvm::cast<llvm::GlobalVariable>(module.getOrInsertGlobal("shapes", pointerType));
}

llvm::Constant *ModuleContext::keysOf(const rir::Shape &shape) {
  llvm::SmallVector<llvm::Constant *> words;
  const auto addWord = [&](uint64_t word) {
    words.push_back(llvm::ConstantInt::get(wordType, word));
  };
  for (const std::u16string &field : shape.fields) {
    const rir::Constant key = rir::Constant::ofUnits(field);
    addWord(static_cast<uint64_t>(key.tag));
    if (key.tag == Tag::String)
      words.push_back(pointerField(string(field)));
    else
      addWord(key.bits);
  }
  if (const uint32_t unlearnt = runtimeShape(shape).larger; shape.learnsKeys) {
    for (size_t word = 0; word < size_t{2} * unlearnt; ++word)
      addWord(0);
    addWord(std::bit_cast<uint64_t>(rt::Lesson{unlearnt, 0}));
  }
  if (words.empty())
    return llvm::ConstantPointerNull::get(pointerType);
  llvm::GlobalVariable *keys =
      define(module, "keys", llvm::ConstantStruct::getAnon(words),
             llvm::GlobalValue::PrivateLinkage, /*isConstant=*/!shape.learnsKeys);
  keys->setAlignment(llvm::Align(alignof(rt::Value)));
  return keys;
}

void ModuleContext::appendShapes(rt::Shape shape, llvm::Constant *keys,
                                 llvm::SmallVectorImpl<llvm::Constant *> &all) const {
  while (true) {
    const std::array<uint8_t, sizeof(uint64_t)> rest{static_cast<uint8_t>(shape.size),
                                                     static_cast<uint8_t>(shape.size >> CHAR_BIT),
                                                     shape.fieldCount,
                                                     shape.layout,
                                                     shape.capacity,
                                                     static_cast<uint8_t>(shape.mayCycle),
                                                     static_cast<uint8_t>(shape.isFrozen),
                                                     shape.larger};
    all.push_back(llvm::ConstantStruct::getAnon(
        {pointerField(keys), llvm::ConstantDataArray::get(module.getContext(), rest)}));
    if (shape.larger == 0)
      return;
    if (keys->isNullValue()) {
      shape = rt::withLargerRoom(shape, std::size(rt::kLargerRooms) - shape.larger);
    } else {
      shape.size += sizeof(rt::Value);
      ++shape.fieldCount;
      --shape.larger;
    }
  }
}

llvm::GlobalVariable *ModuleContext::global(const rir::Variable &variable) {
  llvm::GlobalVariable *&defined = globals_[variable.index];
  if (!defined) {
    llvm::Constant *unset = llvm::ConstantStruct::get(
        valueType, llvm::ConstantInt::get(wordType, static_cast<uint64_t>(Tag::Unset)),
        llvm::ConstantInt::get(wordType, 0));
    // Two names can have one link name, which LLVM keeps apart only within a module.
    defined = options.isEntry ? define(module, "var." + variable.name, unset,
                                       llvm::GlobalValue::WeakAnyLinkage, /*isConstant=*/false)
                              : define(module, "var." + linkName(variable.name), unset,
                                       llvm::GlobalValue::InternalLinkage, /*isConstant=*/false);
  }
  return defined;
}

llvm::GlobalVariable *ModuleContext::scratch(const llvm::Twine &name, llvm::Type *type) {
  return define(module, name, llvm::Constant::getNullValue(type), llvm::GlobalValue::PrivateLinkage,
                /*isConstant=*/false);
}

llvm::Constant *ModuleContext::pointerField(llvm::Constant *pointer) const {
  if (module.getDataLayout().getPointerSize() == sizeof(uint64_t))
    return pointer;
  return llvm::ConstantStruct::getAnon({pointer, llvm::ConstantPointerNull::get(pointerType)});
}

llvm::Constant *ModuleContext::staticObject(const llvm::Twine &name, Tag kind,
                                            llvm::ArrayRef<llvm::Constant *> fields) {
  const auto integer = [&](unsigned bits, uint64_t value) {
    return llvm::ConstantInt::get(module.getContext(), llvm::APInt(bits, value));
  };
  llvm::SmallVector<llvm::Constant *> all{integer(32, rt::kStaticReferences),
                                          integer(8, static_cast<uint64_t>(kind)), integer(8, 1),
                                          integer(16, 0)};
  llvm::append_range(all, fields);
  llvm::GlobalVariable *object = define(module, name, llvm::ConstantStruct::getAnon(all),
                                        llvm::GlobalValue::PrivateLinkage, /*isConstant=*/false);
  object->setAlignment(llvm::Align(alignof(uint64_t)));
  return object;
}

llvm::Constant *ModuleContext::string(const std::u16string &text) {
  llvm::Constant *&object = strings_[text];
  if (!object)
    object = newString(text);
  return object;
}

llvm::Constant *ModuleContext::newString(const std::u16string &text) {
  llvm::LLVMContext &context = module.getContext();
  const bool isWide = llvm::any_of(text, [](char16_t unit) { return unit > UINT8_MAX; });
  const std::vector<uint16_t> wide(text.begin(), text.end());
  const std::vector<uint8_t> narrow(text.begin(), text.end());
  llvm::GlobalVariable *units = define(module, "units",
                                       isWide ? llvm::ConstantDataArray::get(context, wide)
                                              : llvm::ConstantDataArray::get(context, narrow),
                                       llvm::GlobalValue::PrivateLinkage, /*isConstant=*/true);
  llvm::Type *int32 = llvm::Type::getInt32Ty(context);
  return staticObject("string", Tag::String,
                      {llvm::ConstantInt::get(int32, text.size() | (isWide ? kWideBit : 0)),
                       llvm::ConstantInt::get(int32, 0), pointerField(units)});
}

llvm::Constant *ModuleContext::closure(const rir::Function &function) {
  llvm::Constant *&object = closures_[function.index];
  if (object)
    return object;
  const std::u16string text = rir::Constant::ofText(function.name).units();
  // The checks tell functions apart by the addresses of their names.
  llvm::Constant *name = claims ? newString(text) : string(text);
  llvm::Constant *null = llvm::ConstantPointerNull::get(pointerType);
  return object = staticObject("closure." + linkName(function.name), Tag::Function,
                               {pointerField(function.escapes ? entry(function) : null),
                                pointerField(null), pointerField(name),
                                llvm::ConstantInt::get(wordType, function.arity())});
}

llvm::Constant *ModuleContext::sourceData() {
  llvm::LLVMContext &context = module.getContext();
  const auto text = [&](llvm::StringRef name, llvm::StringRef bytes) {
    return define(module, name, llvm::ConstantDataArray::getString(context, bytes),
                  llvm::GlobalValue::PrivateLinkage, /*isConstant=*/true);
  };
  llvm::Constant *null = llvm::ConstantPointerNull::get(pointerType);
  llvm::Constant *name = text("name", printable(source.name()));
  // The prompt quotes its entries itself.
  llvm::Constant *lyrics =
      options.keepsLyrics && !options.isEntry ? text("lyrics", encodeLyrics(source.text())) : null;
  llvm::Constant *writer = null, *calls = null;
  if (reportsCalls) {
    writer = runtimeFunction("write_calls",
                             llvm::FunctionType::get(llvm::Type::getVoidTy(context), false));
    calls = defineEmptyCallTable(module, kCallTableSymbol);
  }
  return llvm::ConstantStruct::getAnon(
      {pointerField(name), pointerField(lyrics), pointerField(writer), pointerField(calls)});
}

void ModuleContext::defineRuntimeData() {
  llvm::LLVMContext &context = module.getContext();
  const auto linkage =
      options.isEntry ? llvm::GlobalValue::WeakAnyLinkage : llvm::GlobalValue::ExternalLinkage;
  const auto rules = std::bit_cast<std::array<uint8_t, sizeof(rt::Rules)>>(rulesOf(song.edition));
  define(module, "rock_rules", llvm::ConstantDataArray::get(context, rules), linkage,
         /*isConstant=*/true);
  llvm::SmallVector<llvm::Constant *> shapes;
  appendShapes(rt::kPlainShape, keysOf({}), shapes);
  for (const rir::Shape *shape : shapes_)
    appendShapes(runtimeShape(*shape), keysOf(*shape), shapes);
  llvm::GlobalVariable *table = define(module, "rock_shapes", llvm::ConstantStruct::getAnon(shapes),
                                       linkage, /*isConstant=*/true);
  table->setAlignment(llvm::Align(alignof(rt::Shape)));
  shapeTable()->replaceAllUsesWith(table);
  shapeTable()->eraseFromParent();
  define(module, "rock_source", sourceData(), linkage, /*isConstant=*/true)
      ->setAlignment(llvm::Align(alignof(rt::Source)));
}

} // namespace rock::codegen

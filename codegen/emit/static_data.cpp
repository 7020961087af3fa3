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
          .isFrozen = shape.isFrozen};
}

uint16_t ModuleContext::shapeIndex(const rir::Shape &shape) {
  const size_t index =
      llvm::find_if(shapes_, [&](const rir::Shape *known) { return *known == shape; }) -
      shapes_.begin();
  if (index == shapes_.size())
    shapes_.push_back(&shape);
  // Planning gives each site one shape, so only RIR from a file can have so many.
  if (index >= UINT16_MAX)
    llvm::report_fatal_error("the RIR has too many shapes", /*gen_crash_diag=*/false);
  return static_cast<uint16_t>(index + 1);
}

llvm::Constant *ModuleContext::shapeData(const rt::Shape &layout,
                                         llvm::ArrayRef<std::u16string> fields) {
  llvm::SmallVector<llvm::Constant *> words;
  for (const std::u16string &field : fields) {
    const rir::Constant key = rir::Constant::ofUnits(field);
    words.push_back(llvm::ConstantInt::get(wordType, static_cast<uint64_t>(key.tag)));
    words.push_back(key.tag == Tag::String ? pointerField(string(field))
                                           : llvm::ConstantInt::get(wordType, key.bits));
  }
  llvm::Constant *keys = llvm::ConstantPointerNull::get(pointerType);
  if (!words.empty())
    keys = define(module, "keys", llvm::ConstantStruct::getAnon(words),
                  llvm::GlobalValue::PrivateLinkage, /*isConstant=*/true);
  const std::array<uint8_t, sizeof(uint64_t)> rest{static_cast<uint8_t>(layout.size),
                                                   static_cast<uint8_t>(layout.size >> CHAR_BIT),
                                                   layout.fieldCount,
                                                   layout.layout,
                                                   layout.capacity,
                                                   static_cast<uint8_t>(layout.mayCycle),
                                                   static_cast<uint8_t>(layout.isFrozen)};
  return llvm::ConstantStruct::getAnon(
      {pointerField(keys), llvm::ConstantDataArray::get(module.getContext(), rest)});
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
  llvm::SmallVector<llvm::Constant *> shapes{shapeData(rt::kPlainShape, {})};
  for (const rir::Shape *shape : shapes_)
    shapes.push_back(shapeData(runtimeShape(*shape), shape->fields));
  define(module, "rock_shapes", llvm::ConstantStruct::getAnon(shapes), linkage, /*isConstant=*/true)
      ->setAlignment(llvm::Align(alignof(rt::Shape)));
  define(module, "rock_source", sourceData(), linkage, /*isConstant=*/true)
      ->setAlignment(llvm::Align(alignof(rt::Source)));
}

} // namespace rock::codegen

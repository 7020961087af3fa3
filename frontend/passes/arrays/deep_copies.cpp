#include "frontend/passes/arrays/deep_copies.h"

#include "frontend/analysis/analyses.h"
#include "frontend/rir/builder.h"

#include <set>

namespace rock::rir {
namespace {

constexpr size_t kMostFieldsTested = 2;

/// The keys under which arrays from `sites` can hold arrays, if they are few and constant.
std::optional<std::set<std::u16string>> nestingFields(const Module &module, const Sites &sites) {
  std::set<std::u16string> keys;
  for (const unsigned site : sites) {
    if (site >= module.contents.size())
      return std::nullopt;
    const Contents &contents = module.contents[site];
    if (contents.items.mayBe(Tag::Array) || contents.looseEntries.mayBe(Tag::Array))
      return std::nullopt;
    for (const auto &[key, type] : contents.fields)
      if (type.mayBe(Tag::Array))
        keys.insert(key);
  }
  return keys.size() <= kMostFieldsTested ? std::optional(keys) : std::nullopt;
}

void split(Function &function, Value &copy, const std::set<std::u16string> &keys) {
  Builder builder(function, copy.block);
  builder.setLocation(copy.location);
  Block *done = function.splitBefore(copy, "copied");
  Block *deep = function.addBlock("copy.deep");
  copy.replacement = function.addParameter(done, copy.name);
  for (const std::u16string &key : keys) {
    Value *field =
        builder.emit(Op::Get, {copy.operands.front(), builder.constant(Constant::ofUnits(key))});
    Block *flat = function.addBlock("copy.flat");
    builder.branch(builder.is(field, Tag::Array), deep, flat);
    builder.setBlock(flat);
  }
  builder.jump(done, builder.emit(Op::Unshare, copy.operands));
  builder.setBlock(deep);
  builder.jump(done, builder.emit(Op::CopyArgument, copy.operands));
}

/// The key with which to expose what an instruction reads or stores, if that may be an array.
Value *exposedKey(const Value &access, Builder &builder) {
  const bool reads = has(access.op, kGivesPart) && has(access.op, kGivesBorrowed);
  if (!(reads ? access.type.mayBe(Tag::Array)
              : storesItem(access) && access.operands.back()->type.mayBe(Tag::Array)))
    return nullptr;
  if (has(access.op, kHasKey) || access.op == Op::ItemAt)
    return access.operands[1];
  // The runtime takes a key that is no number or string for any place.
  return builder.constant(Constant::of(reads ? Tag::Mysterious : Tag::Unset));
}

void expose(Function &function, const Sites &watched) {
  for (Block *block : function.blocks) {
    Builder builder(function, block);
    for (Value *instruction : std::exchange(block->instructions, {})) {
      builder.append(instruction);
      builder.setLocation(instruction->location);
      if (!instruction->operands.empty() &&
          instruction->operands.front()->type.sites.overlaps(watched))
        if (Value *key = exposedKey(*instruction, builder))
          builder.emit(Op::Expose, {instruction->operands.front(), key});
    }
  }
  forgetAnalyses(function);
}

} // namespace

bool splitDeepCopies(Function &function) {
  llvm::SmallVector<Value *> copies;
  function.forEachInstruction([&](Value &copy) {
    if (copy.op == Op::CopyArgument && function.module.edition.callsCopyDeeply)
      copies.push_back(&copy);
  });
  bool changed = false;
  for (Value *copy : copies)
    if (const auto keys = nestingFields(function.module, copy->type.sites)) {
      split(function, *copy, *keys);
      changed = true;
    }
  function.applyReplacements();
  return changed;
}

bool watchDeepCopies(Module &module, const CallGraph &calls) {
  if (!module.edition.callsCopyDeeply)
    return false;
  Sites watched;
  for (const Function *function : calls.calleesFirst())
    function->forEachInstruction([&](Value &copy) {
      if (copy.op == Op::CopyArgument && !calls.nesting().nestedIn(copy.type.sites).empty()) {
        copy.op = Op::CopyWatched;
        watched |= calls.nesting().withNested(copy.type.sites);
      }
    });
  if (watched.empty())
    return false;
  for (Function *function : calls.calleesFirst())
    expose(*function, watched);
  return true;
}

} // namespace rock::rir

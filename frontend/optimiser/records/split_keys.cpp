#include "frontend/optimiser/records/split_keys.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/builder.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"

namespace rock::rir {
namespace {

constexpr size_t kMostKeys = 4;

/// Follows values back through block parameters and direct calls.
class ConstantFinder {
public:
  explicit ConstantFinder(const Module &module) : budget_(module.budgets.lookAround) {
    for (const auto &function : module.functions)
      function->forEachInstruction([&](const Value &call) {
        if (call.op == Op::CallDirect)
          calls_[call.function].emplace_back(function.get(), &call);
      });
  }

  /// The few strings that a value can be, or none.
  llvm::SmallVector<Constant> stringsOf(const Function &function, const Value &value) const {
    llvm::SmallVector<Constant> strings;
    llvm::SmallSetVector<Located, 8> sources;
    sources.insert({&function, &value});
    for (size_t index = 0; index < sources.size(); ++index) {
      const auto [owner, source] = sources[index];
      if (!source->type.is(kText) || sources.size() > budget_)
        return {};
      if (source->isConstant()) {
        if (!llvm::is_contained(strings, *source->constant))
          strings.push_back(*source->constant);
      } else if (isAlias(*source) || has(source->op, kGivesCopy)) {
        sources.insert({owner, source->operands.front()});
      } else if (source->op != Op::Parameter ||
                 (source->block == owner->entry() && owner->escapes)) {
        return {};
      } else {
        addArguments(*owner, *source, sources);
      }
    }
    return strings.size() <= kMostKeys ? strings : llvm::SmallVector<Constant>();
  }

private:
  using Located = std::pair<const Function *, const Value *>;

  void addArguments(const Function &owner, const Value &parameter,
                    llvm::SmallSetVector<Located, 8> &sources) const {
    for (const Value *argument : flowOf(owner).argumentsOf(parameter))
      sources.insert({&owner, argument});
    const auto calls = calls_.find(&owner);
    if (parameter.block != owner.entry() || calls == calls_.end())
      return;
    const size_t index =
        llvm::find(owner.entry()->parameters, &parameter) - owner.entry()->parameters.begin();
    for (auto [caller, call] : calls->second)
      sources.insert({caller, call->operands[index]});
  }

  size_t budget_;
  llvm::DenseMap<const Function *, llvm::SmallVector<Located>> calls_;
};

void split(Function &function, Value &access, llvm::ArrayRef<Constant> keys) {
  Builder builder(function, access.block);
  builder.setLocation(access.location);
  Block *done = function.splitBefore(access, "keyed");
  done->instructions.erase(done->instructions.begin());
  if (hasResult(access.op))
    access.replacement = function.addParameter(done, access.name);
  for (const Constant &key : keys) {
    Block *other = nullptr;
    if (&key != &keys.back()) {
      Block *match = function.addBlock("key");
      other = function.addBlock("key.other");
      builder.branch(builder.emit(Op::Equal, {access.operands[1], builder.constant(key)}), match,
                     other);
      builder.setBlock(match);
    }
    auto operands = access.operands;
    operands[1] = builder.constant(key);
    Value *result = builder.emit(access.op, operands);
    builder.jump(done, llvm::ArrayRef(result).take_front(done->parameters.size()));
    builder.setBlock(other);
  }
}

} // namespace

bool splitKeys(Module &module) {
  const ConstantFinder finder(module);
  llvm::SmallVector<std::tuple<Function *, Value *, llvm::SmallVector<Constant>>> found;
  for (const auto &function : module.functions)
    if (isWithinBudget(*function))
      function->forEachInstruction([&](Value &access) {
        if (has(access.op, kHasKey) && !bare(access.operands[1])->isConstant() &&
            access.operands[0]->type.mayBe(Tag::Array))
          if (auto keys = finder.stringsOf(*function, *access.operands[1]); !keys.empty())
            found.emplace_back(function.get(), &access, std::move(keys));
      });
  llvm::SmallSetVector<Function *, 8> changed;
  for (auto &[function, access, keys] : found) {
    split(*function, *access, keys);
    changed.insert(function);
  }
  for (Function *function : changed) {
    function->applyReplacements();
    forgetAnalyses(*function);
  }
  return !changed.empty();
}

} // namespace rock::rir

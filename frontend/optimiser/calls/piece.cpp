// A piece takes the values that it uses as arguments. It gives back the number of the way by which
// it leaves, and hands on the arguments of that edge in globals; one alone is its result.

#include "frontend/optimiser/calls/piece.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/calls/body_copy.h"
#include "frontend/optimiser/simplify/simplify.h"
#include "frontend/rir/builder.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {
namespace {

/// One of the values that go along a way out.
struct Output {
  /// What every edge passes, if the caller has that too.
  Value *known;
  /// Those that its users are ready for.
  Tags tags;
  Variable *global = nullptr;
};

class Cutter {
public:
  explicit Cutter(std::vector<Block *> &blocks)
      : blocks_(blocks), inside_(blocks.begin(), blocks.end()), root_(*blocks.front()),
        whole_(*root_.function), location_(root_.instructions.front()->location),
        piece_(*whole_.module.addFunction(whole_.name + ".piece", location_)) {
    piece_.isPiece = true;
    piece_.escapes = false;
  }

  Function &run() {
    findWaysOut();
    const llvm::SmallVector<Value *> arguments = fillPiece();
    for (Block *block : blocks_)
      block->instructions.clear();
    blocks_ = {&root_};
    callPiece(arguments);
    return piece_;
  }

private:
  void findWaysOut() {
    for (const Block *block : blocks_) {
      if (block->terminator()->op == Op::Return)
        noteWayOut(nullptr, block->terminator()->operands);
      for (const Edge &edge : block->edges())
        if (!inside_.contains(edge.target))
          noteWayOut(edge.target, edge.arguments);
    }
    llvm::SmallVector<Output *> unknown;
    for (auto &[target, outputs] : ways_)
      for (Output &output : outputs)
        if (!output.known)
          unknown.push_back(&output);
    if (ways_.size() > 1 || unknown.size() > 1 ||
        (!unknown.empty() && unknown.front()->tags.overlaps(Tag::Unset)))
      for (Output *output : unknown)
        output->global = whole_.module.addVariable("", Storage::Global);
  }

  void noteWayOut(Block *target, llvm::ArrayRef<Value *> arguments) {
    llvm::SmallVector<Output> &outputs = ways_[target];
    for (auto [index, argument] : llvm::enumerate(arguments)) {
      if (index == outputs.size())
        outputs.push_back({inside_.contains(argument->block) ? nullptr : argument,
                           target ? target->parameters[index]->type.tags : kDefined});
      Output &output = outputs[index];
      if (output.known && !isSameValue(output.known, argument))
        output.known = nullptr;
    }
  }

  /// Gives the arguments for its call.
  llvm::SmallVector<Value *> fillPiece() {
    llvm::MapVector<Value *, Value *> parameters;
    const auto parameterFor = [&](Value *outer) {
      Value *&parameter = parameters[outer];
      if (!parameter) {
        parameter = piece_.addParameter(piece_.entry(), outer->name);
        parameter->type = outer->type;
      }
      return parameter;
    };
    const auto first = llvm::to_vector(llvm::map_range(root_.parameters, parameterFor));
    BodyCopy body(piece_, blocks_);
    llvm::DenseMap<const Block *, Block *> exits;
    for (const auto &[number, way] : llvm::enumerate(ways_))
      exits[way.first] = addExit(number, way.second);
    body.connect(parameterFor, [&](const Block *target) { return exits.at(target); });
    for (const Block *block : body.blocks())
      if (Value *last = block->terminator(); last->op == Op::Return) {
        last->op = Op::Jump;
        last->edges.push_back({exits.at(nullptr), std::exchange(last->operands, {})});
      }
    Builder builder(piece_);
    builder.setLocation(location_);
    builder.jump(body.entry(), first);
    return dropUnused(llvm::to_vector(llvm::make_first_range(parameters)));
  }

  /// What only went to an exit that does not hand it on needs no parameter.
  llvm::SmallVector<Value *> dropUnused(llvm::ArrayRef<Value *> arguments) {
    cleanUp(piece_);
    llvm::SmallVector<Value *> kept;
    std::vector<Value *> &parameters = piece_.entry()->parameters;
    for (auto [parameter, argument] : llvm::zip_equal(std::exchange(parameters, {}), arguments))
      if (!usesOf(piece_).of(*parameter).empty()) {
        parameters.push_back(parameter);
        kept.push_back(argument);
      }
    return kept;
  }

  Block *addExit(size_t number, llvm::ArrayRef<Output> outputs) {
    Builder builder(piece_, piece_.addBlock("leave"));
    builder.setLocation(location_);
    Value *result = builder.integer(static_cast<int64_t>(number));
    for (const Output &output : outputs) {
      Value *value = piece_.addParameter(builder.block());
      value->type = value->type.narrowedTo(output.tags);
      if (output.global)
        builder.store(output.global, value);
      else if (!output.known)
        result = value;
    }
    builder.emit(Op::Return, result);
    return builder.block();
  }

  void callPiece(llvm::ArrayRef<Value *> arguments) {
    Builder builder(whole_, &root_);
    builder.setLocation(location_);
    Value *result = builder.callDirect(&piece_, arguments);
    if (ways_.empty())
      builder.emit(Op::Unreachable);
    for (const auto &[number, way] : llvm::enumerate(ways_)) {
      Block *other = nullptr;
      if (number + 1 < ways_.size()) {
        Block *taken = blocks_.emplace_back(whole_.addBlock("piece.left"));
        other = blocks_.emplace_back(whole_.addBlock("piece.other"));
        Value *wanted = builder.integer(static_cast<int64_t>(number));
        builder.branch(builder.emit(Op::Equal, {result, wanted}), taken, other);
        builder.setBlock(taken);
      }
      llvm::SmallVector<Value *> values;
      for (const Output &output : way.second)
        values.push_back(output.global  ? collect(builder, output)
                         : output.known ? output.known
                                        : result);
      if (way.first)
        builder.jump(way.first, values);
      else
        builder.emit(Op::Return, values);
      if (other)
        builder.setBlock(other);
    }
  }

  static Value *collect(Builder &builder, const Output &output) {
    Value *value = output.tags.overlaps(Tag::Unset) ? builder.load(output.global)
                                                    : builder.loadAssigned(output.global);
    value->type = value->type.narrowedTo(output.tags);
    if (output.tags.overlaps(kHeap))
      builder.vacate(output.global);
    return value;
  }

  std::vector<Block *> &blocks_;
  const llvm::SmallPtrSet<const Block *, 16> inside_;
  Block &root_;
  Function &whole_;
  Location location_;
  Function &piece_;
  /// By the block that each leads to, which is null for a return.
  llvm::MapVector<Block *, llvm::SmallVector<Output>> ways_;
};

} // namespace

Function &cutOut(std::vector<Block *> &blocks) { return Cutter(blocks).run(); }

} // namespace rock::rir

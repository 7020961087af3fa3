// `rock`, `roll` and `pop`. An array changes in place; any other value is replaced.

#include "frontend/lower/handle.h"
#include "frontend/lower/place.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::lower {
namespace {

using rir::Op;
using rir::Tag;
using rir::Value;

/// Gives a new array that holds `old`, unless that has one of the `vacant` tags.
Value *arrayAround(FunctionContext &context, Value *old, rir::Tags vacant) {
  Value *array = context.emit(Op::NewArray);
  Merge done(context, "rock.created");
  context.divert(old, rir::kDefined - Tag::Array - vacant, "rock.wrap", [&](Value *item) {
    context.emit(Op::ArrayPush, {array, item});
    done.arrive();
  });
  done.finish();
  return array;
}

bool mayNeedUnsharing(const FunctionContext &context, const ast::Push &node) {
  const auto isShared = [&](const resolve::Variable *variable) {
    return context.song.sharedVariables.contains(variable);
  };
  return llvm::any_of(
      context.resolution.writes.lookup(node.target),
      [&](const resolve::Binding &name) { return llvm::any_of(name.chain, isShared); });
}

/// Gives `slot` an array of its own. That is `array` itself if nothing else holds it.
Value *unshare(FunctionContext &context, const Slot &slot, Value *array) {
  // The slot lets go first, so that it does not count as another holder.
  slot.vacate();
  Value *own = context.emit(Op::Unshare, array);
  slot.store(own);
  return own;
}

} // namespace

void handle(FunctionContext &context, const ast::Push &node) {
  const Place place(context, *node.target);
  const llvm::SmallVector<Value *, 2> items = lowerExprs(context, node.values);
  const Slot slot = place.open();
  const bool isFoundByRead = context.resolution.reads.contains(node.target);
  const Slot found = isFoundByRead ? place.openForReading() : slot;
  Value *old = found.load(Unassigned::Unset);
  context.song.trace.record(*node.target, old);
  context.setLocation(node.range.begin);

  Merge ready(context, "rock.ready");
  Merge done(context, "rock.done");
  context.divert(old, Tag::Array, "rock.array", [&](Value *array) {
    ready.arrive(mayNeedUnsharing(context, node) ? unshare(context, slot, array) : array);
  });

  const bool wrapsAnything = context.edition.operators == OperatorRules::Rockstar1;
  if (!wrapsAnything)
    context.divert(old, rir::kText, "rock.string", [&](Value *text) {
      found.edit([&] {
        for (Value *item : items)
          text = context.emit(Op::Append, {text, item});
        return text;
      });
      context.yield(node, text);
      done.arrive();
    });

  const bool isVariable = !llvm::isa<ast::Subscript>(node.target);
  Value *created =
      arrayAround(context, old, wrapsAnything && isVariable ? Tag::Unset : slot.vacantTags());
  slot.store(created);
  trackSubject(context, *node.target);

  Value *array = ready.finish(created);
  for (Value *item : items)
    context.emit(Op::ArrayPush, {array, item});
  context.yield(node, array);
  done.finish();
}

Value *handle(FunctionContext &context, const ast::Remove &node) {
  const bool isRoll = node.end == ast::End::Front;
  const Place place(context, *node.source);
  Value *whole = place.read();
  context.setLocation(node.range.begin);

  Merge done(context, "roll.done");
  context.divert(whole, Tag::Array, "roll.array", [&](Value *array) {
    done.arrive(context.emit(isRoll ? Op::ArrayRoll : Op::ArrayPop, array));
  });
  Value *part = context.emit(isRoll ? Op::First : Op::Last,
                             context.narrow(whole, rir::kDefined - Tag::Array));
  context.divert(whole, rir::kText, "roll.string", [&](Value *text) {
    place.edit([&] { return context.emit(isRoll ? Op::WithoutFirst : Op::WithoutLast, text); });
    done.arrive(part);
  });
  return done.finish(part);
}

} // namespace rock::lower

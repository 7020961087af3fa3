#include "runtime/array/cyclic_copy.h"

#include "runtime/array/entries.h"
#include "runtime/array/sharing.h"

namespace rock::rt {
namespace {

/// The arrays that one leads to, numbered in the order of a search, and the component of each.
/// This is Gabow's path-based algorithm, with a stack in place of its recursion.
class Components {
public:
  struct Node {
    Array *original;
    uint32_t component; ///< The number of the first in it.
    bool isFlat;        ///< Whether it holds no array.
    /// Its copy in the latest copy of the component that has reached it, and which that is.
    Array *copy = nullptr;
    uint64_t generation = 0;
  };

  explicit Components(Array &root) {
    for (steps_.push(&root); !steps_.isEmpty();)
      if (Array *array = steps_.pop())
        reach(*array);
      else
        leave(path_.pop());
  }
  ~Components() { numbers_.clear(); }

  Node &nodeOf(uint64_t address) {
    return nodeAt(numbers_.find(makeValue(Tag::Int, address)).bits);
  }

private:
  static constexpr uint32_t kOpen = UINT32_MAX;

  Node &nodeAt(uint64_t number) { return nodes_.all()[static_cast<size_t>(number)]; }

  void reach(Array &array) {
    const Value address = makeValue(Tag::Int, valueOf(array).bits);
    if (const Value known = numbers_.find(address); !is(known, Tag::Unset)) {
      // A way back joins all that has been entered since.
      if (nodeAt(known.bits).component == kOpen)
        while (firsts_.top() > known.bits)
          firsts_.pop();
      return;
    }
    const auto number = static_cast<uint32_t>(nodes_.all().size());
    numbers_.exchange(address, makeInt(number));
    nodes_.push({&array, kOpen, !mayHoldArrays(array)});
    path_.push(number);
    open_.push(number);
    firsts_.push(number);
    steps_.push(nullptr);
    if (!nodes_.top().isFlat)
      forEachNested(array, [&](uint64_t head, uint64_t bits) {
        if (isCopiedDeeply({head, bits}))
          steps_.push(&arrayIn({head, bits}));
      });
  }

  void leave(uint32_t number) {
    if (firsts_.top() != number)
      return;
    firsts_.pop();
    while (nodeAt(number).component == kOpen)
      nodeAt(open_.pop()).component = number;
  }

  WorkStack<Node> nodes_;
  Table numbers_;              ///< By address.
  WorkStack<Array *> steps_;   ///< Arrays to reach; null leaves the last on the path.
  WorkStack<uint32_t> path_;   ///< Those that the search is inside.
  WorkStack<uint32_t> open_;   ///< Those that have no component yet.
  WorkStack<uint32_t> firsts_; ///< Those of the path that may still be the first of a component.
};

/// Copies one component at a time. Until a reference in a copy is replaced, it is to an original.
class ComponentCopier {
public:
  explicit ComponentCopier(Array &root) : components_(root) {}

  void copyInPlace(uint64_t &root) {
    for (entrances_.push(&root); !entrances_.isEmpty();)
      copyComponent(*entrances_.pop());
  }

private:
  void copyComponent(uint64_t &entrance) {
    Components::Node &first = components_.nodeOf(entrance);
    ++generation_;
    redirect(entrance, first);
    while (!unfinished_.isEmpty())
      forEachNested(*unfinished_.pop(), [&](uint64_t head, uint64_t &bits) {
        if (!isCopiedDeeply({head, bits}))
          return;
        if (Components::Node &node = components_.nodeOf(bits); node.component == first.component)
          redirect(bits, node);
        else
          entrances_.push(&bits);
      });
  }

  /// Points a reference to this generation's copy of a node.
  void redirect(uint64_t &bits, Components::Node &node) {
    if (node.generation == generation_) {
      retain(valueOf(*node.copy));
    } else {
      node.generation = generation_;
      node.copy = node.isFlat ? &shallowCopy(*node.original) : &eagerCopy(*node.original);
      if (!node.isFlat) {
        unsettle(*node.copy);
        unfinished_.push(node.copy);
      }
    }
    bits = valueOf(*node.copy).bits;
    release(valueOf(*node.original));
  }

  Components components_;
  uint64_t generation_ = 0;
  WorkStack<uint64_t *> entrances_; ///< References from outside to a component.
  WorkStack<Array *> unfinished_;   ///< Copies in this generation that still hold originals.
};

} // namespace

[[gnu::noinline]] Array &copyWithCycles(Array &original) {
  // The caller's own reference keeps every original alive meanwhile.
  Value copy = retain(valueOf(original));
  ComponentCopier(original).copyInPlace(copy.bits);
  return arrayIn(copy);
}

} // namespace rock::rt

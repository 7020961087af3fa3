// The stack that lets a walk over nested arrays go any depth without recursion.

#pragma once

#include "runtime/core/heap.h"

#include <span>

namespace rock::rt {

/// A growing stack of plain data, which allocates nothing while it is short.
template <typename T> class WorkStack {
public:
  WorkStack() {} // NOLINT(modernize-use-equals-default): that could clear `first_`.
  WorkStack(const WorkStack &) = delete;
  WorkStack &operator=(const WorkStack &) = delete;
  ~WorkStack() {
    if (items_ != first_)
      deallocate(items_, capacity_ * sizeof(T));
  }

  bool isEmpty() const { return size_ == 0; }
  std::span<T> all() { return {items_, size_}; }
  T &top() { return items_[size_ - 1]; }
  T pop() { return items_[--size_]; }
  void clear() { size_ = 0; }
  void truncate(size_t size) { size_ = size; }

  void push(T item) {
    if (size_ == capacity_) [[unlikely]]
      grow();
    items_[size_++] = item;
  }

private:
  static constexpr size_t kFirstCapacity = 16;

  [[gnu::noinline]] void grow() {
    const uint64_t size = 2 * uint64_t{capacity_} * sizeof(T);
    items_ =
        static_cast<T *>(items_ == first_ ? __builtin_memcpy(allocate(size), first_, sizeof first_)
                                          : reallocate(items_, capacity_ * sizeof(T), size));
    capacity_ *= 2;
  }

  T first_[kFirstCapacity];
  T *items_ = first_;
  size_t size_ = 0;
  size_t capacity_ = kFirstCapacity;
};

} // namespace rock::rt

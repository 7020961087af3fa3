// The stack that lets a walk over nested arrays go any depth without recursion.

#pragma once

#include "runtime/core/heap.h"

namespace rock::rt {

/// A growing stack of plain data, which allocates nothing until the first push.
template <typename T> class WorkStack {
public:
  WorkStack() = default;
  WorkStack(const WorkStack &) = delete;
  WorkStack &operator=(const WorkStack &) = delete;
  ~WorkStack() {
    if (items_)
      deallocate(items_, capacity_ * sizeof(T));
  }

  bool isEmpty() const { return size_ == 0; }
  T &top() { return items_[size_ - 1]; }
  T pop() { return items_[--size_]; }

  void push(T item) {
    if (size_ == capacity_) {
      const uint64_t grown = 2 * uint64_t{capacity_} + 8;
      items_ = static_cast<T *>(reallocate(items_, capacity_ * sizeof(T), grown * sizeof(T)));
      capacity_ = static_cast<size_t>(grown);
    }
    items_[size_++] = item;
  }

private:
  T *items_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

} // namespace rock::rt

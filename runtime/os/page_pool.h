// Pages that were given back, for a system that cannot take them: WebAssembly memory only grows.
//
// The pool is a list of free runs in address order. Each run keeps its link in its own first bytes,
// and runs that touch are merged, so that a large block can be made of many small ones.

#pragma once

#include <stddef.h>

namespace rock::rt::os {

/// Free runs of pages. Sizes are in bytes, and are whole pages.
class PagePool {
public:
  /// Adds a run to the pool.
  void give(char *pages, size_t size) {
    Run *before = nullptr, *after = first_;
    for (; after && after->begin() < pages; after = after->next)
      before = after;
    auto *run = reinterpret_cast<Run *>(pages);
    *run = {after, size};
    (before ? before->next : first_) = run;
    run->absorbNext();
    if (before)
      before->absorbNext();
  }

  /// Takes `size` bytes from the lowest run that has them, or returns null.
  char *take(size_t size) {
    return takeFirst(size, [](const char *) { return true; });
  }

  /// Takes the `size` bytes at `pages` if a run starts with them, or returns null.
  char *takeAt(const char *pages, size_t size) {
    return takeFirst(size, [pages](const char *begin) { return begin == pages; });
  }

private:
  struct Run {
    Run *next;
    size_t size;

    char *begin() { return reinterpret_cast<char *>(this); }

    void absorbNext() {
      if (next && begin() + size == next->begin())
        *this = {next->next, size + next->size};
    }
  };

  template <typename Predicate> char *takeFirst(size_t size, Predicate suits) {
    for (Run **link = &first_; Run *run = *link; link = &run->next) {
      if (run->size < size || !suits(run->begin()))
        continue;
      *link = run->next;
      if (run->size > size) {
        *link = reinterpret_cast<Run *>(run->begin() + size);
        **link = {run->next, run->size - size};
      }
      return run->begin();
    }
    return nullptr;
  }

  Run *first_ = nullptr;
};

} // namespace rock::rt::os

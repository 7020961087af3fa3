#include "runtime/array/shapes.h"

#include "runtime/text/text.h"

#include <utility>

namespace rock::rt {

[[gnu::noinline]] void learnKey(const Shape &shape, Value key) {
  // So many in a row are no chance, even among a few keys.
  constexpr uint32_t kEnoughRepeats = 16;
  Lesson &lesson = lessonOf(shape);
  if (lesson.unlearnt != shape.larger)
    return;
  // No array has this field yet.
  auto &next = const_cast<Value &>(shape.keys[shape.fieldCount]);
  if (!isText(key)) {
    lesson.repeats = 0;
  } else if (lesson.repeats == 0 || !equalText(textIn(next), textIn(key))) {
    release(std::exchange(next, retain(key)));
    lesson.repeats = 1;
  } else if (++lesson.repeats == kEnoughRepeats) {
    lesson = {lesson.unlearnt - 1, 0};
  }
}

} // namespace rock::rt

// The shapes that the runtime chooses, where the compiler could not know enough.
//
// A short list whose length is known gets a shape with the room for it, and so is one block.
//
// Records often get their keys from the input, as rows do from the header of a file. A place that
// makes such arrays learns them: once many arrays in a row have asked for the same next key, it
// makes all later ones, and copies, with a field for it. Those whose keys vary, as the nodes of a
// trie, learn nothing and keep to their tables.

#pragma once

#include "runtime/array/array_object.h"

namespace rock::rt {

/// The least shape from `shape` on that has room for so many bytes, or else `shape`.
inline uint16_t shapeWithRoom(uint16_t shape, uint64_t bytes) {
  if (rock_shapes[shape].keys || bytes > std::end(kLargerRooms)[-1])
    return shape;
  while (rock_shapes[shape].larger > 0 && rock_shapes[shape].size < sizeof(Array) + bytes)
    ++shape;
  return shape;
}

/// Whether arrays of a shape may come to be made with more fields.
inline bool isLearning(const Shape &shape) { return shape.keys && shape.larger > 0; }

inline Lesson &lessonOf(const Shape &shape) {
  return *reinterpret_cast<Lesson *>(
      const_cast<Value *>(shape.keys + shape.fieldCount + shape.larger));
}

/// The shape with all the keys that one has learnt so far.
inline uint16_t latestShape(uint16_t shape) {
  const Shape &first = rock_shapes[shape];
  return isLearning(first) ? shape + first.larger - lessonOf(first).unlearnt : shape;
}

/// Notes the first key that an array of a shape that is learning has no field for.
void learnKey(const Shape &shape, Value key);

} // namespace rock::rt

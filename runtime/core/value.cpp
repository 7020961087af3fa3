#include "runtime/core/value.h"

#include "runtime/array/containers.h"
#include "runtime/text/string_object.h"

namespace rock::rt {

ROCK_CALL void rock_retain(Value value) { retain(value); }

ROCK_CALL void rock_release(Value value) { release(value); }

[[gnu::flatten]] ROCK_CALL void rock_free(Object *object) {
  ROCK_INVARIANT(object->references == 0, "only what nothing holds is freed");
  if (object->kind == Tag::Array)
    freeArray(*reinterpret_cast<Array *>(object));
  else if (object->isStatic)
    return;
  else if (object->kind == Tag::String)
    freeString(*reinterpret_cast<String *>(object));
  else
    freeClosure(*reinterpret_cast<ClosureObject *>(object));
}

} // namespace rock::rt

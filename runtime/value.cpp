#include "runtime/value.h"

#include "runtime/containers.h"
#include "runtime/string_object.h"

namespace rock::rt {

ROCK_CALL void rock_retain(Value value) { retain(value); }

ROCK_CALL void rock_release(Value value) { release(value); }

ROCK_CALL void rock_free(Object *object) {
  if (object->isStatic)
    return;
  if (object->kind == Tag::String)
    freeString(*reinterpret_cast<String *>(object));
  else
    freeContainer(*object);
}

} // namespace rock::rt

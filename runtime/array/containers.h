// The life of containers: arrays and closures, the objects that can refer to one another.
//
// Reference counts free nearly all of them, but not a cycle. Generated code stores references
// without telling the runtime, so there is no list of suspects. Instead every live container has a
// numbered place in one register, unless the compiler has shown that it can be in no cycle.
// Whenever the heap has doubled the collector tries deleting them all: it takes away the references
// that they hold to one another. One that still has a count is held from outside. What cannot be
// reached from those is garbage.
//
// Recursion here has a bound, so nesting may be as deep as memory allows.

#pragma once

#include "runtime/core/value.h"

namespace rock::rt {

/// A Closure that has a scope.
struct ClosureObject : Closure {
  uint32_t number; ///< Its place among the live containers.
};

/// Enters a new container in the register, and gives its number, which is never zero.
uint32_t registerContainer(Object &container);

/// Says that no pointer leads to a container, which LeakSanitizer would take for a leak.
void holdByNumber(uint32_t number);

/// The live container with this number.
Object &objectNumbered(uint32_t number);

template <typename T> T &containerNumbered(uint32_t number) {
  return reinterpret_cast<T &>(objectNumbered(number));
}

// These free a container that has no references left, and all that only it holds.
void freeArray(Array &array);
void freeClosure(ClosureObject &closure);

/// Frees every container that the song cannot reach. All references must be counted, and every
/// container complete, so entry points call this before they start on anything else.
void collectCycles();

/// Clears the marks of the walks over nested arrays that an error has cut short, for the prompt.
void abandonWalks();

#ifdef ROCK_HOSTED
/// A stress mode: collects before each array or closure is made, so that a reference that nothing
/// counts shows at once.
inline bool collectsAlways = false;
#else
inline constexpr bool collectsAlways = false;
#endif

/// Collects if the heap has grown enough since the last time to pay for it.
void collectCyclesIfDue();

} // namespace rock::rt

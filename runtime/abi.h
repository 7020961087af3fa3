// The contract between compiled songs and the runtime: the layouts that generated code reads and
// writes itself, and the functions that it calls for everything else.
//
// A value is two 64-bit words, so it travels in two registers and no number ever allocates. For
// every type but a decimal the first word is exactly the tag, so one comparison tests a type.
//
// Whole numbers, single characters and short strings have tags of their own because they are what
// hot loops compute on. A string that can be a Char or a Word always is, so comparing with one
// takes no look at the heap. Numbers have no such form: a Double or Decimal may be whole, and no
// operation may tell. The runtime returns an Int wherever that is cheap, as it leads back to fast
// code.
//
// Layouts are the same on every target: pointers take eight bytes even on wasm32.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Both conventions pass and return a Value as two scalars, as the C convention does elsewhere.
#if defined(__wasm__)
#define ROCK_CALL __attribute__((swiftcall))
#elif defined(_WIN64)
#define ROCK_CALL __attribute__((sysv_abi))
#else
#define ROCK_CALL
#endif

namespace rock::rt {

/// The type of a value, and what its second word holds.
enum class Tag : uint8_t {
  Int,        ///< An int64_t. Where numbers are doubles it lies within +-kMaxExactInt.
  Null,       ///< Zero, so that it computes as an Int does.
  Bool,       ///< Zero or one.
  Mysterious, ///< Zero.
  Char,       ///< A string of one UTF-16 unit.
  Double,     ///< The bits of a double.
  Decimal,    ///< The low 64 bits of the 96-bit integer.
  Unset,      ///< Zero. An unassigned variable, a hole or an absent operand; songs never see it.
  Word,       ///< No units, or two to kLongestWord from 1 to 255: a byte each, then zeros.
  String,     ///< A String pointer. From here on values point to an Object, and count references.
  Array,      ///< An Array pointer.
  Function,   ///< A Closure pointer.
};

/// The most units in a Word.
constexpr uint32_t kLongestWord = 8;

/// Doubles hold every whole number up to this magnitude.
constexpr int64_t kMaxExactInt = int64_t{1} << 53;

/// Where a decimal keeps its power of ten (0 to 28), its sign and its high 32 bits in the head.
constexpr unsigned kDecimalScaleShift = 8;
constexpr unsigned kDecimalSignShift = 16;
constexpr unsigned kDecimalHighShift = 32;

/// A decimal quotient of a whole number below 2 to this power never rounds to another whole number.
constexpr unsigned kExactDividendBits = 93;

/// Set in the head of a literal that `debug` calls a poetic number. No result has it.
constexpr uint64_t kDecimalPoeticBit = uint64_t{1} << 17;

/// The stack in a WebAssembly song's memory. The runtime makes one if the linker's is smaller.
constexpr uint32_t kShadowStackSize = uint32_t{32} << 20;

/// Any Rockstar value.
struct Value {
  uint64_t head; ///< The Tag in the low byte.
  uint64_t bits;
};

/// A place in the song: the line in the high half, the column in the low half.
using Place = uint64_t;

/// Whether an array is a mere value inside others, which no variable holds: see array/seals.h.
enum class Seal : uint8_t {
  Open,
  Sole,   ///< One array or one backing holds it, whatever its count.
  Shared, ///< Several may.
};

/// The start of everything on the heap.
struct Object {
  uint32_t references;
  Tag kind;
  union {
    bool isStatic; ///< Part of the executable: never freed or changed, but for `references`.
    Seal seal;     ///< Of an Array, which never is.
  };
  uint8_t room;  ///< See String and Array; otherwise zero.
  uint8_t flags; ///< The runtime's own, but for those of an Array below; zero in static objects.
};

/// The count that a static object starts with, so that code need not test before it counts.
constexpr uint32_t kStaticReferences = uint32_t{1} << 31;

/// UTF-16 text. The runtime's own strings extend this; a literal is nothing more.
///
/// A narrow one may grow in place by `room` units. Without a call, generated code that holds the
/// only reference may append a unit by lowering `room`, or drop the first by advancing `units`.
/// Either way it sets `length` and clears `hash`.
struct String {
  Object object;
  uint32_t length : 31;
  uint32_t isWide : 1; ///< Two bytes a unit, not one.
  uint32_t hash;       ///< Zero until the runtime has computed it.
  alignas(8) void *units;
};

/// The `layout` of an array that is patches on another. Generated code reads nothing but its
/// `length`, its fields and its table, which has the patches.
constexpr uint8_t kPatchedLayout = 0xfc;
/// The `layout` of a list that is mostly holes. Generated code reads nothing but its `length`.
constexpr uint8_t kSparseLayout = 0xfd;
/// The `layout` of a list whose items are whole Values. A hole is an Unset value.
constexpr uint8_t kMixedLayout = 0xfe;
/// The `writeLayout` of a list that only the runtime may change.
constexpr uint8_t kLockedLayout = 0xff;
/// A hole in a packed list of words, and in one of bytes. A value with these bits cannot be packed.
constexpr uint64_t kHoleBits = uint64_t{1} << 63;
constexpr uint8_t kHoleByte = 0xff;

/// The bytes that an item takes in a list that is not sparse.
constexpr uint32_t itemSizeOf(uint8_t layout) {
  if (layout == static_cast<uint8_t>(Tag::Bool) || layout == static_cast<uint8_t>(Tag::Char))
    return 1;
  return layout == kMixedLayout ? sizeof(Value) : sizeof(uint64_t);
}

/// What the arrays from one place in the song have in their own block, after the Array itself: a
/// Value for each field, which is Unset until it is assigned, and then room for a short list. If
/// that starts mixed and is never rolled or popped, each Value in the room is the item or else
/// Unset.
///
/// A shape may be followed in rock_shapes by larger ones, which the runtime can use in its place.
/// Without keys, each of those has more room. With keys, each has one more field, and all share
/// their `keys`, which the runtime learns and a Lesson follows: see array/shapes.h.
struct Shape {
  alignas(8) const Value *keys; ///< Of the fields. Each is a string.
  alignas(8) uint16_t size;     ///< Of the whole block.
  uint8_t fieldCount;
  uint8_t layout;   ///< That of the list at first.
  uint8_t capacity; ///< The same.
  bool mayCycle;    ///< Whether the collector must know of them.
  bool isFrozen;    ///< Whether nothing can tell one of them from a deep copy of it.
  uint8_t larger;   ///< How many follow it.
};

/// The bytes of room in the larger shapes of a list.
constexpr uint8_t kLargerRooms[] = {64, 128, 208};

/// A scope of up to this many cells has them in its own block.
constexpr int64_t kLargestSmallScope = kLargerRooms[sizeof kLargerRooms - 1] / sizeof(Value);

/// What the runtime has found out about the keys of a shape.
struct Lesson {
  uint32_t unlearnt; ///< How many keys are still to come.
  uint32_t repeats;  ///< How many arrays in a row have asked for the next.
};

/// A key and its value.
struct KeyedEntry {
  Value key;
  Value value;
};

/// Characters below this have a place in `Entries::byUnit`.
constexpr uint32_t kIndexedUnits = 128;

/// A key that is not on the heap has the low half of scramble(bits + (head << kHeadShift ^ head))
/// for its hash, which is the two halves of (word ^ kHashSeed) * kHashFactor, xored.
constexpr unsigned kHeadShift = 24;
constexpr uint64_t kHashSeed = 0xa0761d6478bd642f;
constexpr uint64_t kHashFactor = 0x9e3779b97f4a7c15;

/// The start of the hash table of an array: see array/table.h.
///
/// Without a call, generated code looks for a Char or a Word, unless the array is patched. It reads
/// the value, which is Unset if that key is a field; and replaces it by anything but an array,
/// unless the `writeLayout` is locked.
struct Entries {
  alignas(8) KeyedEntry *inOrder = nullptr;
  /// Null, or for each Char the position of its entry plus one. Zero says nothing.
  alignas(8) uint8_t *byUnit = nullptr;
  alignas(8) uint32_t *slots = nullptr; ///< Null while there is no entry.
  alignas(8) uint32_t count = 0;
  uint32_t mask = 0;
};

/// In the `flags` of an Array: each array in it is sealed. A new one starts so.
constexpr uint8_t kSettledFlag = 1;
/// The same: it is long, and has a note of each place where an array is not sealed.
constexpr uint8_t kNotedFlag = 2;
/// The same: its list is no longer in its own block.
constexpr uint8_t kSpilledFlag = 4;
/// The same: its list and its table belong to a backing; see array/sharing.h.
constexpr uint8_t kSharingFlag = 8;
/// The same: an array in it may be sealed.
constexpr uint8_t kHoldsSealedFlag = 16;

/// The `room` of an Array whose `keyed` is not null.
constexpr uint8_t kHasTable = 255;

/// A list, fields, and a table for all other keys.
///
/// A list whose items all have one tag (never Decimal or Unset) is packed: `layout` is that tag
/// and only the payloads are stored. Without a call, generated code reads any item that is no
/// hole; and, if `writeLayout` suits the value, replaces an item or a hole, appends below
/// `capacity`, pops, and rolls by advancing `items` and lowering `length` and `capacity`. With
/// kSharingFlag it may pop and roll too, but counts the item and leaves `capacity` alone.
///
/// It reads and replaces any field. Fields count as inserted in the order of their slots, so it
/// assigns an Unset one only from slot `room` up, and then sets `room` to the slot after that.
/// Higher values of `room` are the runtime's, for other orders; kHasTable is the highest.
struct Array {
  Object object;
  uint64_t length;
  alignas(8) void *items;
  alignas(8) uint32_t capacity; ///< Counted from `items`.
  uint8_t layout;
  uint8_t writeLayout;          ///< `layout`, or kLockedLayout while copies share the items.
  uint16_t shape;               ///< Its index in rock_shapes.
  alignas(8) Entries *keyed;    ///< Null until something needs it.
  alignas(8) uint32_t holesEnd; ///< The list has no hole from this index on.
  uint32_t number;              ///< Its place in the collector's register, or zero.
};

// A field after a pointer must not move into the half that a 32-bit target leaves free.
static_assert(offsetof(Shape, size) == 8 && offsetof(Array, capacity) == 24 &&
              offsetof(Array, holesEnd) == 40 && sizeof(Array) == 48);

/// The same list with more room, as the larger shape at `index` in kLargerRooms.
constexpr Shape withLargerRoom(Shape shape, size_t index) {
  shape.size = sizeof(Array) + kLargerRooms[index];
  shape.capacity = kLargerRooms[index] / itemSizeOf(shape.layout);
  shape.larger = sizeof kLargerRooms - 1 - index;
  return shape;
}

/// The first of rock_shapes, for any array: it has no fields and no room.
constexpr Shape kPlainShape{nullptr, sizeof(Array), 0, 0, 0, true, false, sizeof kLargerRooms};

/// The entry of a function called through a value. It borrows `scope` and its arguments.
using Entry = Value(ROCK_CALL *)(Array *scope, const Value *arguments);

/// A function value. One without a scope is static.
struct Closure {
  Object object;
  alignas(8) Entry entry;
  alignas(8) Array *scope; ///< The variables that it shares with enclosing calls, or null.
  alignas(8) String *name;
  uint64_t arity;
};

/// How `cast` reads a string when it is given no base.
enum class BareCast : uint8_t { Number, NumberElseCodes, Codes };

/// The rules of the song's edition that matter at run time.
struct Rules {
  bool decimalNumbers;
  bool totalOperators; ///< Rockstar 2's operators, which accept nearly any operands.
  bool printsArrayContents;
  bool copiesArgumentsDeeply;
  bool missingArgumentsFail;
  bool everyStringIsTruthy;
  bool stringsNameBooleans; ///< A string compared with a boolean is read as `yes`, `lies`...
  BareCast bareCast;
  bool lacksCast;
};

// For a song that checks its claims, which also calls the functions of claims/claims.h.

/// The payload of the Unset value that `vacate` leaves in a variable.
constexpr uint64_t kVacatedBits = 0xdead;

/// What an access in steps does at its index. A Read may find a hole, and a ReadItem may not.
enum class ListUse : uint8_t { Read, ReadItem, Replace, Append };

extern "C" {

// Defined by the song, as is rock_source of report/source.h.

extern const Rules rock_rules;
extern const Shape rock_shapes[];
ROCK_CALL void rock_main();

// Defined by the runtime. Operands are borrowed and results are owned, unless a comment says
// otherwise. No operand is Unset except one that is marked optional. A function that fails
// reports `place` and does not return.

/// A recursive function fails with rock_stack_overflow if its frame lies below this address.
extern uintptr_t rock_stack_limit;

ROCK_CALL void rock_retain(Value value);
ROCK_CALL void rock_release(Value value);
/// Frees an object whose count generated code has taken to zero.
ROCK_CALL void rock_free(Object *object);

[[noreturn]] ROCK_CALL void rock_exit(Place place);
[[noreturn]] ROCK_CALL void rock_fail(Value message, Place place);
[[noreturn]] ROCK_CALL void rock_fail_on(Value message, Value culprit, Place place);
[[noreturn]] ROCK_CALL void rock_stack_overflow(Place place);

/// Consumes `left`, so that a string can grow in place. Only where `left` is an array can the
/// result be one; it is then new, and holds only the operands' items or `right` itself.
ROCK_CALL Value rock_add(Value left, Value right, Place place);
/// Only where `left` is an array can the result be one; it is then new, with some of its items.
ROCK_CALL Value rock_subtract(Value left, Value right, Place place);
ROCK_CALL Value rock_multiply(Value left, Value right, Place place);
ROCK_CALL Value rock_divide(Value left, Value right, Place place);
/// `build up` and `knock down`: `steps` is an Int of either sign.
ROCK_CALL Value rock_increment(Value value, Value steps, Place place);
ROCK_CALL Value rock_turn_up(Value value, Place place);
ROCK_CALL Value rock_turn_down(Value value, Place place);
ROCK_CALL Value rock_turn_around(Value value, Place place);
/// Gives a value that is not on the heap, as an Int if it is a number that can be one.
ROCK_CALL Value rock_prefer_int(Value value, Place place);

/// Divides a signed integer of 128 bits as a decimal by an Int but zero, and turns that down. Gives
/// the quotient or what it leaves over as an Int, or Unset where only decimals can tell.
ROCK_CALL Value rock_wide_quotient(uint64_t low, uint64_t high, int64_t divisor);
ROCK_CALL Value rock_wide_remainder(uint64_t low, uint64_t high, int64_t divisor);

// These give a Bool.
ROCK_CALL Value rock_truthy(Value value, Place place);
ROCK_CALL Value rock_equal(Value left, Value right, Place place);
ROCK_CALL Value rock_identical(Value left, Value right, Place place);
ROCK_CALL Value rock_less(Value left, Value right, Place place);
ROCK_CALL Value rock_at_most(Value left, Value right, Place place);
ROCK_CALL Value rock_greater(Value left, Value right, Place place);
ROCK_CALL Value rock_at_least(Value left, Value right, Place place);

/// Gives a new array of strings. The separator is optional.
ROCK_CALL Value rock_split(Value text, Value separator, Place place);
/// Gives a string. The separator is optional.
ROCK_CALL Value rock_join(Value array, Value separator, Place place);
/// Gives a number, a string, mysterious or a new array of numbers. The base is optional.
ROCK_CALL Value rock_cast(Value value, Value base, Place place);

ROCK_CALL Value rock_new_array(Place place);
/// The same with one of rock_shapes, or a larger one.
ROCK_CALL Array *rock_new_shaped(uint64_t shape, Place place);
/// Gives a block for generated code to make an Array in, of a shape that cannot be in a cycle.
ROCK_CALL void *rock_allocate(uint64_t size, Place place);
// These may make room in the list of any value: for an item at each index from one payload to
// another, or for that many more items.
ROCK_CALL void rock_reserve_range(Value array, Value first, Value last, Place place);
ROCK_CALL void rock_reserve_more(Value array, Value first, Value last, Place place);
/// Tries to lower the `holesEnd` of an Array to `wanted`, and gives it as an Int. It may give up.
ROCK_CALL Value rock_holes_end(Value array, uint64_t wanted, Place place);
/// Gives a Bool: whether `key` names an item of a list, and not a keyed entry.
ROCK_CALL Value rock_is_index(Value key, Place place);
/// The slot of the field of an Array that has a string for its key, or else the number of fields.
ROCK_CALL uint64_t rock_slot_of(Value array, Value key);
/// `container at key`, for any container. The result is borrowed from the container.
ROCK_CALL Value rock_get(Value container, Value key, Place place);
/// The same, but owned: an array loses it, and must be given another before anything looks there.
ROCK_CALL Value rock_take(Value container, Value key, Place place);
// `array` is an Array in these four. `item` is consumed.
ROCK_CALL void rock_array_set(Value array, Value key, Value item, Place place);
ROCK_CALL void rock_array_push(Value array, Value item, Place place);
ROCK_CALL Value rock_array_roll(Value array, Place place);
ROCK_CALL Value rock_array_pop(Value array, Place place);

/// Consumes a value and gives it, or a copy one level deep of an array that has another holder.
ROCK_CALL Value rock_unshare(Value value, Place place);
/// Consumes a value that is no array, and gives it with one character or bit changed.
ROCK_CALL Value rock_with_part(Value whole, Value key, Value part, Place place);
/// `rock` on a string, which it consumes: a number is appended as the character with that code.
ROCK_CALL Value rock_append(Value text, Value item, Place place);
// What `roll` and `pop` give, and leave, of a value that is no array. The last two consume it.
ROCK_CALL Value rock_first(Value whole, Place place);
ROCK_CALL Value rock_last(Value whole, Place place);
ROCK_CALL Value rock_without_first(Value whole, Place place);
ROCK_CALL Value rock_without_last(Value whole, Place place);

/// The rounds of `for ... in`, as an Int, and the item of one, borrowed from `source`.
ROCK_CALL Value rock_item_count(Value source, Place place);
ROCK_CALL Value rock_item_at(Value source, Value index, Place place);
/// The rounds of `for ... of`, as an Int, and the key and value of one, borrowed from `source`.
ROCK_CALL Value rock_entry_count(Value source, Place place);
ROCK_CALL Value rock_entry_key(Value source, Value index, Place place);
ROCK_CALL Value rock_entry_value(Value source, Value index, Place place);

/// Consumes an argument and gives the callee's own copy. Anything but an array passes through.
ROCK_CALL Value rock_copy_argument(Value argument, Place place);
/// The same, but the arrays inside are sealed and shared; see array/seals.h. The song must then
/// call one of the next four after each read and store there, unless it only looks at what it has
/// read.
ROCK_CALL Value rock_copy_watched(Value argument, Place place);
/// Gives the `item` that has been read at `key`, or if it is sealed what takes its place, borrowed.
/// Without a call, generated code may open an item that is Sole, and clear kSettledFlag
/// of its holder, unless that has kNotedFlag or kSharingFlag.
ROCK_CALL Value rock_unseal(Value container, Value key, Value item, Place place);
/// The same for an item that only gets scalars, and is let go of before any copy. It may stay
/// sealed, and needs no call if it is Sole and its holder lacks kSharingFlag.
ROCK_CALL Value rock_touch(Value container, Value key, Value item, Place place);
/// The same for an item that has left its array, which it consumes.
ROCK_CALL Value rock_unseal_taken(Value item, Place place);
/// Says that `item` has been stored at `key`, or at the end if that is Unset. Without a call,
/// generated code may clear kSettledFlag of an array that lacks kNotedFlag.
ROCK_CALL void rock_note_store(Value array, Value key, Value item, Place place);
/// Gives a mixed array of `size` (an Int) Unset items, which generated code uses directly.
ROCK_CALL Value rock_new_scope(Value size, Place place);
/// Gives a copy of a static Function that holds the Array `scope`.
ROCK_CALL Value rock_new_closure(Value prototype, Value scope, Place place);
/// Calls any value with any number of arguments.
ROCK_CALL Value rock_call(Value callee, const Value *arguments, uint64_t count, Place place);

ROCK_CALL void rock_print(Value value, Place place);
ROCK_CALL void rock_write(Value value, Place place);
/// Gives a string, or Unset at the end of the input.
ROCK_CALL Value rock_listen(Place place);
/// Gives the program's arguments as a new array of strings.
ROCK_CALL Value rock_arguments(Place place);
/// Gives the string that `debug` shows for a value: its type and its contents.
ROCK_CALL Value rock_describe(Value value, Place place);
/// Gives the text that `@dump` shows for the keyed entries of an Array, which are variables.
ROCK_CALL Value rock_dump(Value variables, Place place);
}

} // namespace rock::rt

// What the twins share: the songs' random numbers, helpers for text, and a hash table.
#pragma once
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((long)(sizeof(array) / sizeof *(array)))

static inline long rnd(long bound) {
  static long seed = 42;
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}

static inline long read_size(void) {
  long size;
  if (scanf("%ld", &size) != 1)
    exit(1);
  return size;
}

// Writes no terminator, and returns the end. Far cheaper than sprintf.
static inline char *put_number(char *out, long number) {
  char digits[20];
  int count = 0;
  if (number < 0)
    *out++ = '-', number = -number;
  do
    digits[count++] = '0' + number % 10;
  while (number /= 10);
  while (count)
    *out++ = digits[--count];
  return out;
}

// Reads digits, without strtol's locale, bases and checks.
static inline long get_number(const char *digits) {
  long number = 0;
  while (*digits >= '0' && *digits <= '9')
    number = number * 10 + *digits++ - '0';
  return number;
}

// Cuts the text in place, and returns the number of parts.
static inline long split(char *text, char separator, char **parts) {
  long count = 0;
  for (parts[count++] = text; *text; text++)
    if (*text == separator)
      *text = 0, parts[count++] = text + 1;
  return count;
}

typedef struct {
  char *chars;
  size_t length, capacity;
} Text;

// Returns the end, with room for `more` characters and a terminator.
static inline char *reserve(Text *text, size_t more) {
  if (text->length + more >= text->capacity)
    text->chars = realloc(text->chars, text->capacity = 2 * (text->length + more) + 16);
  return text->chars + text->length;
}

static inline void add_chars(Text *text, const char *chars, size_t count) {
  memcpy(reserve(text, count), chars, count);
  text->length += count;
}

static inline void add_char(Text *text, char c) { add_chars(text, &c, 1); }
static inline void add_string(Text *text, const char *s) { add_chars(text, s, strlen(s)); }

static inline void add_number(Text *text, long number) {
  char *end = put_number(reserve(text, 20), number);
  text->length = end - text->chars;
}

static inline char *terminated(Text *text) {
  *reserve(text, 0) = 0;
  return text->chars;
}

typedef struct {
  char *key;
  unsigned length, hash;
  union {
    long number;
    void *pointer;
  };
} Entry;

// From strings, which it copies. Open addressing, at most half full; all zeros when new.
typedef struct {
  Entry *entries;
  size_t count, capacity;
} Table;

static inline void grow_table(Table *table) {
  size_t capacity = table->capacity ? 2 * table->capacity : 16;
  Entry *entries = calloc(capacity, sizeof *entries);
  for (size_t old = 0; old < table->capacity; old++) {
    if (!table->entries[old].key)
      continue;
    size_t slot = table->entries[old].hash & (capacity - 1);
    while (entries[slot].key)
      slot = (slot + 1) & (capacity - 1);
    entries[slot] = table->entries[old];
  }
  free(table->entries);
  table->entries = entries, table->capacity = capacity;
}

// The key's entry, which starts as 0 if it is new. It is valid until the next call.
static inline Entry *entry_for(Table *table, const char *key, size_t length) {
  if (2 * table->count >= table->capacity)
    grow_table(table);
  unsigned hash = 2166136261u;
  for (size_t place = 0; place < length; place++)
    hash = (hash ^ (unsigned char)key[place]) * 16777619u;
  for (size_t slot = hash;; slot++) {
    Entry *entry = &table->entries[slot & (table->capacity - 1)];
    if (!entry->key) {
      *entry = (Entry){strndup(key, length), length, hash};
      table->count++;
      return entry;
    }
    if (entry->hash == hash && entry->length == length && !memcmp(entry->key, key, length))
      return entry;
  }
}

static inline void free_table(Table *table) {
  for (size_t slot = 0; slot < table->capacity; slot++)
    free(table->entries[slot].key);
  free(table->entries);
  *table = (Table){0};
}

#include "support.h"

typedef enum { CLUBS, DIAMONDS, HEARTS, SPADES, ANY } Suit;
typedef struct {
  int rank;
  Suit suit;
} Card;
enum { HAND = 7, ACE = 14, CATEGORY = 1000000 };
static const char *titles[] = {"high card",       "pair",           "two pair",
                               "three of a kind", "straight",       "flush",
                               "full house",      "four of a kind", "straight flush"};

static void shuffle(Card *cards, int remaining) {
  while (remaining > 1) {
    int pick = rnd(remaining--);
    Card held = cards[pick];
    cards[pick] = cards[remaining], cards[remaining] = held;
  }
}

static int straight(const int *counts) {
  for (int rank = ACE, run = 0; rank > 0; rank--) {
    run = counts[rank] ? run + 1 : 0;
    if (run == 5)
      return rank + 4;
  }
  return 0;
}

// Uses the counts up.
static int strength(int *counts) {
  int value = 0;
  for (int room = 5; room > 0;) {
    int best = 0, most = 0;
    for (int rank = ACE; rank > 1 && most < room; rank--)
      if (counts[rank] > most)
        best = rank, most = counts[rank];
    counts[best] = 0;
    for (; most > 0 && room > 0; most--, room--)
      value = value * 15 + best;
  }
  return value;
}

static int category(const int *counts) {
  int groups[5] = {0};
  for (int rank = 2; rank <= ACE; rank++)
    groups[counts[rank]]++;
  if (groups[4])
    return 7;
  if (groups[3] == 2 || (groups[3] && groups[2]))
    return 6;
  return groups[3] ? 3 : groups[2] > 1 ? 2 : groups[2];
}

static Suit flush(const Card *cards) {
  int tally[4] = {0};
  for (int k = 0; k < HAND; k++)
    if (++tally[cards[k].suit] == 5)
      return cards[k].suit;
  return ANY;
}

static int score(const Card *cards) {
  Suit suit = flush(cards);
  int counts[ACE + 1] = {0};
  for (int k = 0; k < HAND; k++)
    if (suit == ANY || cards[k].suit == suit)
      counts[cards[k].rank]++;
  counts[1] = counts[ACE];
  int summit = straight(counts);
  if (summit)
    return (suit == ANY ? 4 : 8) * CATEGORY + summit;
  int kind = suit == ANY ? category(counts) : 5;
  return kind * CATEGORY + strength(counts);
}

int main(void) {
  Card deck[52];
  for (int k = 0; k < 52; k++)
    deck[k] = (Card){k % 13 + 2, k / 13};
  long winners[9] = {0};
  int best = 0;
  for (long deals = read_size(); deals > 0; deals--) {
    shuffle(deck, 52);
    best = 0;
    for (int position = 5; position < 13; position += 2) {
      Card hand[HAND] = {deck[0], deck[1],        deck[2],           deck[3],
                         deck[4], deck[position], deck[position + 1]};
      int value = score(hand);
      if (value > best)
        best = value;
    }
    winners[best / CATEGORY]++;
  }
  for (int kind = 0; kind < COUNT(titles); kind++)
    printf("%s: %ld\n", titles[kind], winners[kind]);
  printf("last pot won with %d\n", best);
}

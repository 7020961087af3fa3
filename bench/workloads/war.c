#include "support.h"

enum { SPADES = 3, RING = 64 };
typedef struct {
  int rank, suit;
} Card;
typedef struct {
  Card cards[RING];
  unsigned front, back;
} Hand;

static unsigned held(const Hand *hand) { return hand->back - hand->front; }
static void put(Hand *hand, Card card) { hand->cards[hand->back++ % RING] = card; }
static Card take(Hand *hand) { return hand->cards[hand->front++ % RING]; }
static bool beats(Card one, Card other) {
  return one.rank == other.rank ? one.suit == SPADES : one.rank > other.rank;
}

static void deal(Hand *hand, int count) {
  for (hand->front = hand->back = 0; count > 0; count--) {
    int rank = rnd(13);
    put(hand, (Card){rank, rnd(4)});
  }
}

int main(void) {
  long tricks = 0, wins = 0;
  for (long size = read_size(); size > 0; size--) {
    Hand mine, yours;
    deal(&mine, 26), deal(&yours, 26);
    for (int turns = 0; held(&mine) && held(&yours) && turns < 1000; turns++, tricks++) {
      Card one = take(&mine), other = take(&yours);
      if (beats(one, other))
        put(&mine, one), put(&mine, other);
      else
        put(&yours, other), put(&yours, one);
    }
    wins += held(&mine) > 26;
  }
  printf("%ld\n%ld\n", tricks, wins);
}

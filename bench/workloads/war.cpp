#include <cstdio>
#include <deque>

static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
struct Card {
  long rank, suit;
};
static bool beats(Card one, Card other) {
  return one.rank == other.rank ? one.suit == 3 : one.rank > other.rank;
}
static std::deque<Card> hand(int count) {
  std::deque<Card> cards;
  for (; count > 0; count--)
    cards.push_back({rnd(13), rnd(4)});
  return cards;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  long tricks = 0, wins = 0;
  for (; size > 0; size--) {
    auto mine = hand(26), yours = hand(26);
    for (int turns = 0; !mine.empty() && !yours.empty() && turns < 1000; turns++, tricks++) {
      Card one = mine.front(), other = yours.front();
      mine.pop_front(), yours.pop_front();
      if (beats(one, other))
        mine.push_back(one), mine.push_back(other);
      else
        yours.push_back(other), yours.push_back(one);
    }
    wins += mine.size() > 26;
  }
  printf("%ld\n%ld\n", tricks, wins);
}

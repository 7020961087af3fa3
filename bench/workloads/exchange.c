#include "support.h"

enum { SYMBOLS = 5, TRADERS = 8 };
typedef enum { BUY, SELL } Side;
typedef struct {
  int symbol, trader;
  Side side;
  long price, shares, expires;
} Order;
typedef struct {
  Order *orders;
  int count, capacity;
} Book;
typedef struct {
  Book books[2];
  long last, volume;
} Market;
typedef struct {
  long cash, holdings[SYMBOLS];
} Account;
static const char *symbols[] = {"AMP", "BASS", "DRUM", "MIC", "PICK"};
static const char *traders[] = {"ana", "bo", "chen", "dagny", "eve", "fitz", "gus", "hana"};
static Market markets[SYMBOLS];
static Account accounts[TRADERS];

static Order new_order(int symbol) {
  Order order = {symbol, rnd(TRADERS)};
  order.side = rnd(2) == 0 ? BUY : SELL;
  order.price = markets[symbol].last - 10 + rnd(21);
  order.shares = 1 + rnd(100);
  return order;
}

static bool as_keen(Side side, long one, long other) {
  return side == BUY ? one >= other : one <= other;
}

static void transfer(int trader, int symbol, long shares, long price) {
  accounts[trader].cash -= shares * price;
  accounts[trader].holdings[symbol] += shares;
}

static void match(Order *order) {
  Market *market = &markets[order->symbol];
  Book *book = &market->books[!order->side];
  while (order->shares > 0 && book->count > 0) {
    Order *best = &book->orders[book->count - 1];
    if (!as_keen(order->side, order->price, best->price))
      break;
    long shares = best->shares < order->shares ? best->shares : order->shares;
    long bought = order->side == BUY ? shares : -shares;
    transfer(order->trader, order->symbol, bought, best->price);
    transfer(best->trader, order->symbol, -bought, best->price);
    market->last = best->price, market->volume += shares;
    best->shares -= shares, order->shares -= shares;
    if (best->shares == 0)
      book->count--;
  }
}

static void submit(Order order, long time) {
  match(&order);
  if (order.shares == 0)
    return;
  order.expires = time + 200 + rnd(800);
  Book *book = &markets[order.symbol].books[order.side];
  if (book->count == book->capacity)
    book->orders = realloc(book->orders, (book->capacity = 2 * book->count + 8) * sizeof order);
  int place = book->count++;
  for (; place > 0 && as_keen(order.side, book->orders[place - 1].price, order.price); place--)
    book->orders[place] = book->orders[place - 1];
  book->orders[place] = order;
}

static void drop_expired(Book *book, long time) {
  int kept = 0;
  for (int k = 0; k < book->count; k++)
    if (book->orders[k].expires > time)
      book->orders[kept++] = book->orders[k];
  book->count = kept;
}

static long worth(const Account *account) {
  long total = account->cash;
  for (int symbol = 0; symbol < SYMBOLS; symbol++)
    total += account->holdings[symbol] * markets[symbol].last;
  return total;
}

int main(void) {
  for (int symbol = 0; symbol < SYMBOLS; symbol++)
    markets[symbol].last = 100000;
  for (long clock = 0, size = read_size(); clock < size; clock++) {
    submit(new_order(rnd(SYMBOLS)), clock);
    if (clock % 100 != 0)
      continue;
    for (Market *market = markets; market < markets + SYMBOLS; market++)
      drop_expired(&market->books[BUY], clock), drop_expired(&market->books[SELL], clock);
  }
  for (int k = 0; k < SYMBOLS; k++)
    printf("%s: %ld shares, last at %ld\n", symbols[k], markets[k].volume, markets[k].last);
  for (int k = 0; k < TRADERS; k++)
    printf("%s is worth %ld\n", traders[k], worth(&accounts[k]));
}

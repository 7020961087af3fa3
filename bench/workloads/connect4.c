#include <stdio.h>
enum { H = 6, W = 7 };
typedef struct {
  int at[H][W];
} Board;
static long nodes;
static int bestcolumn;
static const int order[] = {3, 2, 4, 1, 5, 0, 6}, weights[] = {1, 2, 4, 7, 4, 2, 1};
static int cell(const Board *b, int r, int c) {
  return r < 0 || r >= H || c < 0 || c >= W ? 0 : b->at[r][c];
}
static int freerow(const Board *b, int c) {
  for (int r = 0; r < H; r++)
    if (!cell(b, r, c))
      return r;
  return -1;
}
static int streak(const Board *b, int r, int c, int dr, int dc, int p) {
  int n = 0;
  for (r += dr, c += dc; cell(b, r, c) == p; r += dr, c += dc)
    n++;
  return n;
}
static int line(const Board *b, int r, int c, int dr, int dc, int p) {
  return streak(b, r, c, dr, dc, p) + streak(b, r, c, -dr, -dc, p) + 1;
}
static int wins(const Board *b, int r, int c, int p) {
  return line(b, r, c, 0, 1, p) >= 4 || line(b, r, c, 1, 0, p) >= 4 ||
         line(b, r, c, 1, 1, p) >= 4 || line(b, r, c, 1, -1, p) >= 4;
}
static int score(const Board *b, int p) {
  int t = 0;
  for (int r = 0; r < H; r++)
    for (int c = 0; c < W; c++)
      t += b->at[r][c] * weights[c];
  return t * p;
}
static int negamax(const Board *b, int depth, int alpha, int beta, int p) {
  nodes++;
  if (!depth)
    return score(b, p);
  int best = -10000, choice = -1;
  for (int i = 0; i < W; i++) {
    int c = order[i], r = freerow(b, c);
    if (r < 0)
      continue;
    Board child = *b;
    child.at[r][c] = p; /* copied, as the song copies it */
    int value =
        wins(&child, r, c, p) ? 1000 + depth : -negamax(&child, depth - 1, -beta, -alpha, -p);
    if (value > best)
      best = value, choice = c;
    if (best > alpha)
      alpha = best;
    if (alpha >= beta)
      break;
  }
  bestcolumn = choice;
  return choice < 0 ? 0 : best;
}
int main(void) {
  int size, mover = 1;
  scanf("%d", &size);
  Board game = {0};
  for (int move = 0; move < 14; move++, mover = -mover) {
    int outcome = negamax(&game, size, -10000, 10000, mover);
    game.at[freerow(&game, bestcolumn)][bestcolumn] = mover;
    printf("column %d value %d\n", bestcolumn, outcome);
  }
  printf("%ld\n", nodes);
}

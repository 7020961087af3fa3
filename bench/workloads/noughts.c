#include <stdio.h>
#include <stdlib.h>

typedef struct { char at[9]; } Board;
int lines[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 3, 6, 1, 4, 7, 2, 5, 8, 0, 4, 8, 2, 4, 6};
static int winner(const Board *board, char player) {
  for (int place = 0; place < 24;) {
    int held = 0;
    for (int limit = place + 3; place < limit; place++) held += board->at[lines[place]] == player;
    if (held == 3) return 1;
  }
  return 0;
}
static long play(Board board, int choice, char player) {
  board.at[choice] = player;
  if (winner(&board, player)) return 1;
  long wins = 0;
  for (int square = 0; square < 9; square++)
    if (board.at[square] == '.') wins += play(board, square, player == 'X' ? 'O' : 'X');
  return wins;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Board board = {"........."};
  long total = 0;
  for (long game = 0; game < size; game++) total += play(board, game % 9, 'X');
  printf("%ld\n", total);
}

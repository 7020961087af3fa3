#include "support.h"

typedef enum { WHITE, BLACK, NOBODY } Side;
typedef enum { EMPTY, BORDER, PAWN, ROOK, BISHOP, QUEEN, KING, KNIGHT } Kind;
typedef struct {
  unsigned char kind, side;
} Piece;
typedef struct {
  int from, to;
  Piece piece, captured;
} Move;
static const struct {
  bool slides;
  int count, steps[8];
} directions[] = {
    [ROOK] = {true, 4, {-10, -1, 1, 10}},
    [BISHOP] = {true, 4, {-11, -9, 9, 11}},
    [QUEEN] = {true, 8, {-11, -10, -9, -1, 1, 9, 10, 11}},
    [KING] = {false, 8, {-11, -10, -9, -1, 1, 9, 10, 11}},
    [KNIGHT] = {false, 8, {-21, -19, -12, -8, 8, 12, 19, 21}},
};
static const int forward[] = {-10, 10};
static Piece board[120];
static int kings[] = {95, 25};

static void set_up(void) {
  static const Kind back_rank[] = {ROOK, KNIGHT, BISHOP, QUEEN, KING, BISHOP, KNIGHT, ROOK};
  for (int square = 0; square < 120; square++) {
    bool inside = square > 20 && square < 100 && square % 10 != 0 && square % 10 != 9;
    board[square] = (Piece){inside ? EMPTY : BORDER, NOBODY};
  }
  for (int file = 0; file < 8; file++) {
    board[21 + file] = (Piece){back_rank[file], BLACK};
    board[31 + file] = (Piece){PAWN, BLACK};
    board[81 + file] = (Piece){PAWN, WHITE};
    board[91 + file] = (Piece){back_rank[file], WHITE};
  }
}

static Move new_move(int from, int to) { return (Move){from, to, board[from], board[to]}; }
static bool holds(int square, Kind kind, Side side) {
  return board[square].kind == kind && board[square].side == side;
}

static int moves_for(Side side, Move *moves) {
  Side enemy = !side;
  int count = 0;
  for (int square = 0; square < 120; square++) {
    if (board[square].side != side)
      continue;
    Kind kind = board[square].kind;
    if (kind == PAWN) {
      int ahead = square + forward[side], further = ahead + forward[side];
      if (board[ahead].kind == EMPTY) {
        moves[count++] = new_move(square, ahead);
        if ((side == WHITE ? square > 80 : square < 40) && board[further].kind == EMPTY)
          moves[count++] = new_move(square, further);
      }
      for (int target = ahead - 1; target <= ahead + 1; target += 2)
        if (board[target].side == enemy)
          moves[count++] = new_move(square, target);
      continue;
    }
    for (int k = 0; k < directions[kind].count; k++) {
      int step = directions[kind].steps[k];
      for (int target = square + step; board[target].kind == EMPTY || board[target].side == enemy;
           target += step) {
        moves[count++] = new_move(square, target);
        if (board[target].kind != EMPTY || !directions[kind].slides)
          break;
      }
    }
  }
  return count;
}

static bool in_check(Side side) {
  int square = kings[side], ahead = square + forward[side];
  if (holds(ahead - 1, PAWN, !side) || holds(ahead + 1, PAWN, !side))
    return true;
  for (Kind kind = ROOK; kind <= KNIGHT; kind++) {
    for (int k = 0; k < directions[kind].count; k++) {
      int step = directions[kind].steps[k], target = square + step;
      while (directions[kind].slides && board[target].kind == EMPTY)
        target += step;
      if (holds(target, kind, !side))
        return true;
    }
  }
  return false;
}

static void play(const Move *move) {
  Piece piece = move->piece;
  if (piece.kind == PAWN && (move->to < 30 || move->to > 90))
    piece.kind = QUEEN;
  if (piece.kind == KING)
    kings[piece.side] = move->to;
  board[move->from] = (Piece){EMPTY, NOBODY};
  board[move->to] = piece;
}

static void undo(const Move *move) {
  if (move->piece.kind == KING)
    kings[move->piece.side] = move->from;
  board[move->from] = move->piece;
  board[move->to] = move->captured;
}

static long count_lines(Side side, int depth) {
  if (depth == 0)
    return 1;
  Move moves[256];
  long lines = 0;
  for (int k = 0, count = moves_for(side, moves); k < count; k++) {
    play(&moves[k]);
    if (!in_check(side))
      lines += count_lines(!side, depth - 1);
    undo(&moves[k]);
  }
  return lines;
}

int main(void) {
  set_up();
  Side mover = WHITE;
  for (long plies = read_size(); plies > 0; plies--, mover = !mover) {
    long lines = count_lines(mover, 3);
    printf("%s has %ld lines\n", mover == WHITE ? "white" : "black", lines);
    if (lines == 0)
      break;
    Move options[256];
    for (int choices = moves_for(mover, options);;) {
      const Move *chosen = &options[rnd(choices)];
      play(chosen);
      if (!in_check(mover))
        break;
      undo(chosen);
    }
  }
}

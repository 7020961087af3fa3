const HEIGHT = 6, WIDTH = 7, ORDER = [3, 2, 4, 1, 5, 0, 6], WEIGHTS = [1, 2, 4, 7, 4, 2, 1];
let nodes = 0, bestColumn = -1;

const cell = (board, r, c) => r < 0 || r >= HEIGHT || c < 0 || c >= WIDTH ? 0 : board[r][c];
const freeRow = (board, c) => board.findIndex((row) => row[c] === 0);

// The new board shares the rows that do not change.
function place(board, r, c, player) {
  const child = board.slice();
  child[r] = board[r].slice();
  child[r][c] = player;
  return child;
}

function streak(board, r, c, dr, dc, player) {
  let count = 0;
  for (r += dr, c += dc; cell(board, r, c) === player; r += dr, c += dc) count++;
  return count;
}

function wins(board, r, c, player) {
  const four = (dr, dc) =>
    streak(board, r, c, dr, dc, player) + streak(board, r, c, 0 - dr, 0 - dc, player) >= 3;
  return four(0, 1) || four(1, 0) || four(1, 1) || four(1, -1);
}

function score(board, player) {
  let total = 0;
  for (const row of board)
    for (let c = 0; c < WIDTH; c++) total += row[c] * WEIGHTS[c];
  return total * player;
}

function negamax(board, depth, alpha, beta, player) {
  nodes++;
  if (depth === 0) return score(board, player);
  let best = -10000, choice = -1;
  for (const c of ORDER) {
    const r = freeRow(board, c);
    if (r < 0) continue;
    const child = place(board, r, c, player);
    const value =
      wins(child, r, c, player) ? 1000 + depth : -negamax(child, depth - 1, -beta, -alpha, -player);
    if (value > best) {
      best = value;
      choice = c;
    }
    if (best > alpha) alpha = best;
    if (alpha >= beta) break;
  }
  bestColumn = choice;
  return choice < 0 ? 0 : best;
}

const size = Number(require("fs").readFileSync(0));
let game = Array.from({length: HEIGHT}, () => Array(WIDTH).fill(0));
for (let move = 0, mover = 1; move < 14; move++, mover = -mover) {
  const outcome = negamax(game, size, -10000, 10000, mover);
  game = place(game, freeRow(game, bestColumn), bestColumn, mover);
  console.log(`column ${bestColumn} value ${outcome}`);
}
console.log(String(nodes));

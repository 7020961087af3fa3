const piles = [null, null, null];
let moves = 0;

function stack(disc, pile) {
  const top = piles[pile];
  if (top && disc.size >= top.size) console.log("Cannot");
  disc.next = top;
  piles[pile] = disc;
}

function unstack(pile) {
  const disc = piles[pile];
  piles[pile] = disc.next;
  disc.next = null;
  return disc;
}

function shift(count, from, to) {
  if (count == 1) {
    stack(unstack(from), to);
    moves++;
    return;
  }
  shift(count - 1, from, 3 - from - to);
  shift(1, from, to);
  shift(count - 1, 3 - from - to, to);
}

const discs = Number(require("fs").readFileSync(0));
for (let size = discs; size > 0; size--) stack({size, next: null}, 0);
shift(discs, 0, 1);
console.log(String(moves));

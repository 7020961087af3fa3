const size = Number(require("fs").readFileSync(0));
let seed = 42;
const random = (bound) => (seed = seed * 48271 % 2147483647) % bound;
const tile = (grid, x, y) => x < 0 || y < 0 || x >= size || y >= size ? "." : grid[y][x];

function matches(grid, x, y, dx, dy, word) {
  for (let place = 0; place < 4; place++, x += dx, y += dy)
    if (tile(grid, x, y) != word[place]) return false;
  return true;
}

function main() {
  const grid = [];
  for (let y = 0; y < size; y++) {
    const row = [];
    for (let x = 0; x < size; x++) row.push("XMAS"[random(4)]);
    grid.push(row.join(""));
  }
  let total = 0;
  for (let y = 0; y < size; y++)
    for (let x = 0; x < size; x++)
      for (let dy = -1; dy < 2; dy++)
        for (let dx = -1; dx < 2; dx++)
          if (matches(grid, x, y, dx, dy, "XMAS")) total++;
  console.log(String(total));
}
main();

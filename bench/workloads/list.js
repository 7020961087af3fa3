const chain = (count) => count ? {value: count, next: chain(count - 1)} : null;
const measure = (cell) => cell ? 1 + measure(cell.next) : 0;

function briefer(x, y) {
  for (; y; x = x.next, y = y.next)
    if (!x) return true;
  return false;
}

function tail(x, y, z) {
  return briefer(y, x) ? tail(tail(x.next, y, z), tail(y.next, z, x), tail(z.next, x, y)) : z;
}

let total = 0;
for (let rounds = Number(require("fs").readFileSync(0)); rounds--;)
  total += measure(tail(chain(15), chain(10), chain(6)));
console.log(String(total));

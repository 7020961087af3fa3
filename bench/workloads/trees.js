const grow = (depth) => depth > 0 ? [grow(depth - 1), grow(depth - 1)] : [];
const check = (tree) => tree.length < 1 ? 1 : check(tree[0]) + 1 + check(tree[1]);

const size = Number(require("fs").readFileSync(0));
const elder = grow(size);
for (let height = 4; height <= size; height += 4) {
  let total = 0;
  for (let rounds = 16 << size - height; rounds > 0; rounds--) total += check(grow(height));
  console.log(String(total));
}
console.log(String(check(elder)));

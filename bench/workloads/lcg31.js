function main(rounds) {
  let seed = 42, total = 0;
  while (rounds--) {
    seed = seed * 1103515245 + 12345;
    seed -= Math.floor(seed / 2147483648) * 2147483648;
    total += Math.floor(seed / 65536);
  }
  console.log(String(total));
}
main(Number(require("fs").readFileSync(0)));

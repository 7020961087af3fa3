function main(limit) {
  let steps = 0;
  for (let start = 1; start < limit; start++)
    for (let value = start; value > 1; steps++) value = value % 2 == 0 ? value / 2 : value * 3 + 1;
  console.log(String(steps));
}
main(Number(require("fs").readFileSync(0)));

function main(steps) {
  const rod = [];
  for (let place = 0; place < 1000; place++) rod.push(place * place / 7000 + 20);
  for (; steps > 0; steps--) {
    let behind = rod[0];
    for (let place = 1; place < 999; place++) {
      const warmth = rod[place];
      rod[place] = warmth + 0.23 * (behind + rod[place + 1] - 2 * warmth);
      behind = warmth;
    }
  }
  console.log(String(Math.floor(rod[500] * 1000000)));
}
main(Number(require("fs").readFileSync(0)));

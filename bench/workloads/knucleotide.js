function count(text, wanted) {
  const tally = new Map();
  for (let place = 0; place + wanted.length <= text.length; place++) {
    const piece = text.substr(place, wanted.length);
    tally.set(piece, (tally.get(piece) ?? 0) + 1);
  }
  console.log(`${tally.size}\n${tally.get(wanted)}`);
}

const size = Number(require("fs").readFileSync(0));
const bases = [..."ggtattttaatt"];
for (let seed = 42; bases.length < size;) bases.push("acgt"[(seed = seed * 48271 % 2147483647) % 4]);
const genome = bases.join("");
for (const wanted of ["g", "gg", "ggt", "ggta", "ggtatt", "ggtatttt"]) count(genome, wanted);

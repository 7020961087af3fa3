const pairs = {A: "T", C: "G", G: "C", T: "A"};

function complement(strand) {
  const letters = new Array(strand.length);
  for (let place = 0; place < strand.length; place++)
    letters[place] = pairs[strand[strand.length - 1 - place]];
  return letters.join("");
}

function main(size) {
  const bases = [];
  for (let seed = 42; bases.length < size;) bases.push("ACGT"[(seed = seed * 48271 % 2147483647) % 4]);
  let genome = bases.join("");
  for (let round = 0; round < 41; round++) genome = complement(genome);
  console.log(genome);
}
main(Number(require("fs").readFileSync(0)));

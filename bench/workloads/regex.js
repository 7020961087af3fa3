let seed = 42;
const random = (bound) => (seed = seed * 48271 % 2147483647) % bound;
const KINDS = {".": "any", "$": "end", "[": "range"};

function compile(pattern) {
  const terms = [];
  for (let pos = 0; pos < pattern.length;) {
    const char = pattern[pos++];
    const term = {kind: KINDS[char] ?? "literal", char, from: "", to: "", repeat: "once"};
    if (char === "[") {
      term.from = pattern[pos];
      term.to = pattern[pos + 2];
      pos += 4;
    }
    if (["*", "+", "?"].includes(pattern[pos])) term.repeat = pattern[pos++];
    terms.push(term);
  }
  return terms;
}

function accepts(term, text, pos) {
  if (pos >= text.length) return false;
  if (term.kind === "any") return true;
  const c = text[pos];
  return term.kind === "literal" ? c === term.char : c >= term.from && c <= term.to;
}

function matchHere(terms, index, text, pos) {
  if (index === terms.length) return pos;
  const term = terms[index];
  if (term.kind === "end") return pos === text.length ? pos : -1;
  if (term.repeat === "once")
    return accepts(term, text, pos) ? matchHere(terms, index + 1, text, pos + 1) : -1;
  let finish = pos;
  while (accepts(term, text, finish)) {
    finish++;
    if (term.repeat === "?") break;
  }
  for (const least = term.repeat === "+" ? pos + 1 : pos; finish >= least; finish--) {
    const result = matchHere(terms, index + 1, text, finish);
    if (result >= 0) return result;
  }
  return -1;
}

function search(terms, text) {
  for (let start = 0; start < text.length; start++) {
    const finish = matchHere(terms, 0, text, start);
    if (finish >= 0) return finish - start;
  }
  return -1;
}

function inventLine() {
  const letters = [];
  for (let count = 40 + random(40); count > 0; count--) letters.push("abcdefgh 0123@.x"[random(16)]);
  return letters.join("");
}

const lines = Array.from({length: Number(require("fs").readFileSync(0))}, inventLine);
const patterns =
  ["a.*b.*c.*xx$", "[a-h]+@[a-h]+.[a-h][a-h]", "[0-3][0-3]?[0-3] [a-h]*x", "abc", "[a-x]*[0-9]+ +d"];
for (const pattern of patterns) {
  const terms = compile(pattern);
  const found = lines.map((line) => search(terms, line)).filter((length) => length >= 0);
  console.log(`${pattern}: ${found.length} lines, ${found.reduce((x, y) => x + y, 0)} characters`);
}

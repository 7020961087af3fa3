let seed = 42;
const random = (bound) => (seed = seed * 48271 % 2147483647) % bound;
const names = ["id", "name", "address", "tags", "score", "active", "children", "description"];
const samples = ["alpha", "bravo charlie", "delta", "echo foxtrot golf hotel", "india", "juliet kilo"];

function generate(depth) {
  let choice = random(10);
  if (depth === 0) choice = random(6);
  if (depth > 3) choice = 6 + random(4);
  if (choice < 2) return String(random(100000));
  if (choice < 4) return `"${samples[random(6)]}"`;
  if (choice < 6) return choice === 4 ? "true" : "null";
  const parts = Array.from({length: 2 + random(5)}, () => generate(depth - 1));
  if (choice < 8) return `[${parts.join(", ")}]`;
  return `{${parts.map((part, k) => `"${names[k]}": ${part}`).join(", ")}}`;
}

class Parser {
  constructor(text) {
    this.text = text;
    this.pos = 0;
  }

  skip() {
    while (this.text[this.pos] === " ") this.pos++;
  }

  string() {
    const start = ++this.pos;
    while (this.text[this.pos] !== '"') this.pos++;
    return this.text.slice(start, this.pos++);
  }

  number() {
    const start = this.pos;
    while (this.text[this.pos] >= "0" && this.text[this.pos] <= "9") this.pos++;
    return Number(this.text.slice(start, this.pos));
  }

  array() {
    const items = [];
    for (this.pos++; this.text[this.pos] !== "]";) {
      items.push(this.value());
      if (this.text[this.pos] === ",") this.pos++;
    }
    this.pos++;
    return items;
  }

  object() {
    const members = new Map();
    for (this.pos++; this.text[this.pos] !== "}";) {
      this.skip();
      const label = this.string();
      this.pos++;
      members.set(label, this.value());
      if (this.text[this.pos] === ",") this.pos++;
    }
    this.pos++;
    return members;
  }

  value() {
    this.skip();
    switch (this.text[this.pos]) {
      case "[": return {kind: "array", value: this.array()};
      case "{": return {kind: "object", value: this.object()};
      case '"': return {kind: "string", value: this.string()};
      case "t": this.pos += 4; return {kind: "boolean", value: true};
      case "n": this.pos += 4; return {kind: "null", value: null};
      default: return {kind: "number", value: this.number()};
    }
  }
}

let total = 0;

function render({kind, value}) {
  if (kind === "string") return `"${value}"`;
  if (kind === "array") return `[${value.map(render).join(",")}]`;
  if (kind === "object") {
    const parts = [];
    for (const [label, item] of value) parts.push(`"${label}":${render(item)}`);
    return `{${parts.join(",")}}`;
  }
  if (kind === "number") total += value;
  return String(value);
}

const size = Number(require("fs").readFileSync(0));
const documents = Array.from({length: 20}, () => generate(6));
let printed = "";
for (let k = 0; k < size; k++) printed = render(new Parser(documents[k % 20]).value());
console.log(`${total}\n${printed}`);

const functions = new Map();

function readForm(tokens) {
  const token = tokens.shift();
  if (token === "(") {
    const items = [];
    while (tokens[0] !== ")") items.push(readForm(tokens));
    tokens.shift();
    return {type: "list", items};
  }
  return /^\d/.test(token) ? {type: "number", value: Number(token)} : {type: "symbol", name: token};
}

function primitive(operator, x, y) {
  switch (operator) {
    case "+": return x + y;
    case "-": return x - y;
    case "*": return x * y;
    case "<": return x < y ? 1 : 0;
    default: return x === y ? 1 : 0;
  }
}

function evaluate(node, env) {
  if (node.type === "number") return node.value;
  if (node.type === "symbol") return env[node.name];
  const {items} = node, operator = items[0].name;
  if (operator === "if") return evaluate(items[evaluate(items[1], env) !== 0 ? 2 : 3], env);
  if (operator === "define") {
    functions.set(items[1].name, node);
    return 0;
  }
  const definition = functions.get(operator);
  if (!definition) return primitive(operator, evaluate(items[1], env), evaluate(items[2], env));
  const formals = definition.items[2].items, frame = {};
  for (let k = 0; k < formals.length; k++) frame[formals[k].name] = evaluate(items[k + 1], env);
  return evaluate(definition.items[3], frame);
}

const run = (source) => evaluate(readForm(source.match(/[()]|[^() ]+/g)), {});

run("(define fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))");
run("(define tak (x y z) (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))");
run("(define squares (count total) (if (= count 0) total (squares (- count 1) (+ total (* count count)))))");
run("(define repeat (count total) (if (= count 0) total (repeat (- count 1) (+ total (+ (squares 500 count) (+ (fib 15) (tak 12 8 4)))))))");
console.log(String(run(`(repeat ${Number(require("fs").readFileSync(0))} 0)`)));

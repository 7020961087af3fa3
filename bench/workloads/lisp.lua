local functions = {}

-- Gives nil at the bracket that closes a list.
local function read_form(next_token)
  local token = next_token()
  if token == ")" then return nil end
  if token == "(" then
    local items = {}
    for item in read_form, next_token do items[#items + 1] = item end
    return {type = "list", items = items}
  end
  if token:find("^%d") then return {type = "number", value = tonumber(token)} end
  return {type = "symbol", name = token}
end

local function primitive(operator, x, y)
  if operator == "+" then return x + y end
  if operator == "-" then return x - y end
  if operator == "*" then return x * y end
  if operator == "<" then return x < y and 1 or 0 end
  return x == y and 1 or 0
end

local function evaluate(node, env)
  if node.type == "number" then return node.value end
  if node.type == "symbol" then return env[node.name] end
  local items = node.items
  local operator = items[1].name
  if operator == "if" then return evaluate(items[evaluate(items[2], env) ~= 0 and 3 or 4], env) end
  if operator == "define" then
    functions[items[2].name] = node
    return 0
  end
  local definition = functions[operator]
  if not definition then
    return primitive(operator, evaluate(items[2], env), evaluate(items[3], env))
  end
  local frame = {}
  for k, formal in ipairs(definition.items[3].items) do
    frame[formal.name] = evaluate(items[k + 1], env)
  end
  return evaluate(definition.items[4], frame)
end

local function run(source)
  return evaluate(read_form(source:gsub("[()]", " %0 "):gmatch("%S+")), {})
end

run("(define fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))")
run("(define tak (x y z) (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))")
run("(define squares (count total) (if (= count 0) total (squares (- count 1) (+ total (* count count)))))")
run("(define repeat (count total) (if (= count 0) total (repeat (- count 1) (+ total (+ (squares 500 count) (+ (fib 15) (tak 12 8 4)))))))")
print(string.format("%.0f", run("(repeat " .. io.read("*n") .. " 0)")))

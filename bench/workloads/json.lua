local seed = 42
local function random(bound)
  seed = seed * 48271 % 2147483647
  return seed % bound
end

local names = {"id", "name", "address", "tags", "score", "active", "children", "description"}
local samples = {"alpha", "bravo charlie", "delta", "echo foxtrot golf hotel", "india", "juliet kilo"}

local function generate(depth)
  local choice = random(10)
  if depth == 0 then choice = random(6) end
  if depth > 3 then choice = 6 + random(4) end
  if choice < 2 then return tostring(random(100000)) end
  if choice < 4 then return '"' .. samples[random(6) + 1] .. '"' end
  if choice < 6 then return choice == 4 and "true" or "null" end
  local parts = {}
  for k = 1, 2 + random(5) do
    parts[k] = (choice < 8 and "" or '"' .. names[k] .. '": ') .. generate(depth - 1)
  end
  return (choice < 8 and "[%s]" or "{%s}"):format(table.concat(parts, ", "))
end

local SPACE, QUOTE, COMMA, ZERO, NINE, T, N = (' ",09tn'):byte(1, -1)
local OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT = ("[]{}"):byte(1, -1)
local text, pos, parse_value

local function skip()
  while text:byte(pos) == SPACE do pos = pos + 1 end
end

local function parse_string()
  local start = pos + 1
  pos = text:find('"', start, true) + 1
  return text:sub(start, pos - 2)
end

local function parse_number()
  local start = pos
  while text:byte(pos) >= ZERO and text:byte(pos) <= NINE do pos = pos + 1 end
  return tonumber(text:sub(start, pos - 1))
end

-- A table keeps no order among its keys, so an object lists its labels.
local function parse_items(closer, labels)
  local items = {}
  pos = pos + 1
  while text:byte(pos) ~= closer do
    if labels then
      skip()
      local label = parse_string()
      pos = pos + 1
      labels[#labels + 1], items[label] = label, parse_value()
    else
      items[#items + 1] = parse_value()
    end
    if text:byte(pos) == COMMA then pos = pos + 1 end
  end
  pos = pos + 1
  return items
end

function parse_value()
  skip()
  local c = text:byte(pos)
  if c == OPEN_ARRAY then return {kind = "array", value = parse_items(CLOSE_ARRAY)} end
  if c == OPEN_OBJECT then
    local labels = {}
    return {kind = "object", labels = labels, value = parse_items(CLOSE_OBJECT, labels)}
  end
  if c == QUOTE then return {kind = "string", value = parse_string()} end
  if c == T or c == N then
    pos = pos + 4
    return c == T and {kind = "boolean", value = true} or {kind = "null"}
  end
  return {kind = "number", value = parse_number()}
end

local total = 0

local function render(node)
  local kind, value = node.kind, node.value
  if kind == "string" then return '"' .. value .. '"' end
  if kind == "number" then
    total = total + value
    return tostring(value)
  end
  if kind == "boolean" then return "true" end
  if kind == "null" then return "null" end
  local parts = {}
  if kind == "array" then
    for k, item in ipairs(value) do parts[k] = render(item) end
    return "[" .. table.concat(parts, ",") .. "]"
  end
  for k, label in ipairs(node.labels) do parts[k] = '"' .. label .. '":' .. render(value[label]) end
  return "{" .. table.concat(parts, ",") .. "}"
end

local documents, printed = {}, ""
for k = 1, 20 do documents[k] = generate(6) end
for k = 0, io.read("*n") - 1 do
  text, pos = documents[k % 20 + 1], 1
  printed = render(parse_value())
end
print(string.format("%.0f\n%s", total, printed))

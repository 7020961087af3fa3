local seed = 42
local function random(bound)
  seed = seed * 48271 % 2147483647
  return seed % bound
end

local KINDS = {["."] = "any", ["$"] = "end", ["["] = "range"}

local function compile(pattern)
  local terms, pos = {}, 1
  while pos <= #pattern do
    local char = pattern:sub(pos, pos)
    local term = {kind = KINDS[char] or "literal", char = char:byte(), repeats = "once"}
    if char == "[" then
      term.from, term.to = pattern:byte(pos + 1), pattern:byte(pos + 3)
      pos = pos + 4
    end
    pos = pos + 1
    local repeats = pattern:match("^[*+?]", pos)
    if repeats then term.repeats, pos = repeats, pos + 1 end
    terms[#terms + 1] = term
  end
  return terms
end

local function accepts(term, c)
  if not c then return false end
  if term.kind == "any" then return true end
  if term.kind == "literal" then return c == term.char end
  return c >= term.from and c <= term.to
end

local function match_here(terms, index, text, pos)
  local term = terms[index]
  if not term then return pos end
  if term.kind == "end" then return pos > #text and pos end
  if term.repeats == "once" then
    return accepts(term, text:byte(pos)) and match_here(terms, index + 1, text, pos + 1)
  end
  local furthest = pos
  while accepts(term, text:byte(furthest)) do
    furthest = furthest + 1
    if term.repeats == "?" then break end
  end
  for finish = furthest, term.repeats == "+" and pos + 1 or pos, -1 do
    local result = match_here(terms, index + 1, text, finish)
    if result then return result end
  end
  return false
end

local function search(terms, text)
  for start = 1, #text do
    local finish = match_here(terms, 1, text, start)
    if finish then return finish - start end
  end
end

local alphabet, lines = "abcdefgh 0123@.x", {}
for k = 1, io.read("*n") do
  local letters = {}
  for place = 1, 40 + random(40) do
    local pick = random(16) + 1
    letters[place] = alphabet:sub(pick, pick)
  end
  lines[k] = table.concat(letters)
end
local patterns =
  {"a.*b.*c.*xx$", "[a-h]+@[a-h]+.[a-h][a-h]", "[0-3][0-3]?[0-3] [a-h]*x", "abc", "[a-x]*[0-9]+ +d"}
for _, pattern in ipairs(patterns) do
  local terms, hits, length = compile(pattern), 0, 0
  for _, line in ipairs(lines) do
    local found = search(terms, line)
    if found then hits, length = hits + 1, length + found end
  end
  print(string.format("%s: %d lines, %d characters", pattern, hits, length))
end

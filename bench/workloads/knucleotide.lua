local function count(text, wanted)
  local tally, kinds = {}, 0
  for place = 1, #text - #wanted + 1 do
    local piece = text:sub(place, place + #wanted - 1)
    local seen = tally[piece]
    if not seen then seen, kinds = 0, kinds + 1 end
    tally[piece] = seen + 1
  end
  print(kinds)
  print(tally[wanted])
end

local parts, letters, seed = {"ggtattttaatt"}, {[0] = "a", "c", "g", "t"}, 42
for place = 2, io.read("*n") - 11 do
  seed = seed * 48271 % 2147483647
  parts[place] = letters[seed % 4]
end
local genome = table.concat(parts)
for _, wanted in ipairs({"g", "gg", "ggt", "ggta", "ggtatt", "ggtatttt"}) do count(genome, wanted) end

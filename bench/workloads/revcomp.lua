local pairs = {[65] = "T", [67] = "G", [71] = "C", [84] = "A"}

local function complement(strand)
  local letters = {}
  for place = 1, #strand do letters[place] = pairs[strand:byte(#strand + 1 - place)] end
  return table.concat(letters)
end

local bases, letters, seed = {}, {[0] = "A", "C", "G", "T"}, 42
for place = 1, io.read("*n") do
  seed = seed * 48271 % 2147483647
  bases[place] = letters[seed % 4]
end
local genome = table.concat(bases)
for _ = 1, 41 do genome = complement(genome) end
print(genome)

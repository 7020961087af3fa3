local rod = {}
for place = 0, 999 do rod[place] = place * place / 7000 + 20 end
for _ = 1, io.read("*n") do
  local behind = rod[0]
  for place = 1, 998 do
    local warmth = rod[place]
    rod[place] = warmth + 0.23 * (behind + rod[place + 1] - 2 * warmth)
    behind = warmth
  end
end
print(math.floor(rod[500] * 1000000))

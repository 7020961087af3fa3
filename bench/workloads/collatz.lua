local steps = 0
for start = 1, io.read("*n") - 1 do
  local value = start
  while value > 1 do
    if value % 2 == 0 then value = value / 2 else value = value * 3 + 1 end
    steps = steps + 1
  end
end
print(steps)

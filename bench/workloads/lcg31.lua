local floor, seed, total = math.floor, 42, 0
for _ = 1, io.read("*n") do
  seed = seed * 1103515245 + 12345
  seed = seed - floor(seed / 2147483648) * 2147483648
  total = total + floor(seed / 65536)
end
print(string.format("%.0f", total))

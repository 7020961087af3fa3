"""Draws what examples/stage-smoke.rock should."""

for row in range(19):
    line = ""
    for column in range(59):
        point = complex(-2 + column * 0.046875, 1.125 - row * 0.125)
        z, rounds = point, 0
        while rounds < 40 and z.real * z.real + z.imag * z.imag <= 4:
            z, rounds = z * z + point, rounds + 1
        line += " .,:;=+*%#@"[rounds // 4]
    print(f"|{line}|")

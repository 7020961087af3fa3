"""Prints a song that is long in one way: stretched_song.py SHAPE SIZE."""

import sys

shape, size = sys.argv[1], int(sys.argv[2])
print("listen to x\ncast x with 10")
if shape == "lines":
    print("x = x + 1\n" * size + "say x")
elif shape == "line":
    print("say x" + " + x" * size)
elif shape == "list":
    print("rock list with " + ", ".join(["x"] * size) + "\nsay list + 0")
elif shape == "blocks":
    print("if x\n" * size + "say x")
elif shape == "loops":
    print("while x > 0\n" * size + "knock x down\nsay x")
elif shape == "function":
    cases = "".join(f"if n is {case} give back n * {case}\n" for case in range(size))
    print(f"pick takes n\n{cases}end\nfor round in 2 say pick taking x")
elif shape == "subjects":
    print("".join(f"if x\nv{number} = 1\nend\n" for number in range(size)) + "say it")

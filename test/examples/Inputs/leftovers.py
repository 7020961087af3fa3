"""Lists what the simplifier should have taken out of the RIR on standard input."""

import re
import sys

# What these give depends on more than their operands.
IMPURE = re.compile(r"(new_\w+|arguments|listen|load|closure|call\w*|get|take|array_\w+|item_\w+"
                    r"|entry_\w+|unshare|copy_\w+|is_unique|length|list\.\w+|split|join"
                    r"|hope\.holds)\b")
COMPUTATION = re.compile(r"  %\S+: \S+ = (.*?)(?: else \^\S+| likely \S+)*$")
STRING = re.compile(r'"[^"]*"')


def dominators_of(blocks: dict[str, list[str]]) -> dict[str, set[str]]:
    sources: dict[str, set[str]] = {name: set() for name in blocks}
    for name, lines in blocks.items():
        for target in re.findall(r"\^[\w.]+", STRING.sub("", " ".join(lines[1:]))):
            sources[target].add(name)
    above = {name: set(blocks) if sources[name] else {name} for name in blocks}
    for _ in blocks:
        for name in blocks:
            if sources[name]:
                above[name] = {name} | set.intersection(*(above[each] for each in sources[name]))
    return above


def leftovers_in(function: str) -> list[str]:
    texts = re.split(r"\n(?=\^)", function)[1:]
    blocks = {re.split(r"[( :]", text)[0]: text.splitlines() for text in texts}
    computed = {name: [match[1] for line in lines if (match := COMPUTATION.match(line))
                       and not IMPURE.match(match[1])] for name, lines in blocks.items()}
    fallback = {name for name, lines in blocks.items() if lines[0].endswith("fallback:")}
    exits = {name: set(re.findall(r" else (\^\S+)", "\n".join(lines)))
             for name, lines in blocks.items()}
    dominators = dominators_of(blocks)
    found = []
    for name, above in dominators.items():
        # Nothing is carried into fallback code or through it, and a side exit may leave early.
        reusable = above.difference({name}, *(dominators[each] for each in above & fallback))
        earlier = [each for other in reusable if not exits[other] & above
                   for each in computed[other]]
        for index, each in enumerate(computed[name]):
            if "%" not in STRING.sub("", each):
                found.append(f"{name}: on constants alone: {each}")
            elif each in computed[name][:index] or each in earlier:
                found.append(f"{name}: a second time: {each}")
    return found


if __name__ == "__main__":
    leftovers = [each for function in sys.stdin.read().split("\nfunction ")[1:]
                 for each in leftovers_in(function)]
    print(*leftovers, f"{len(leftovers)} left over", sep="\n")
    sys.exit(1 if leftovers else 0)

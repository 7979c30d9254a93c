"""Plants single errors in model-written derivations: a regression check, and no measure of skill.

    python benchmarks/planted_errors.py [SET ...] [--each N] [--seed N] [--list]

A set is a folder of benchmarks/derivations. There, ``%!`` marks each line that follows from what
is above it; it is removed before checking. An error is planted by editing the line's text, without
the checker's own reader. It is found if its line is wrong in its own right, or a suspect. A false alarm is
any other line called wrong, in the clean document or in one with an error.
"""

import argparse
import random
import re
from collections import Counter
from pathlib import Path

from thalweg.check.files import check_bytes

FOLDER = Path(__file__).parent / "derivations"
MARK = "%!"
PROTECTED = re.compile(
    r"\\(?:text|mathrm|operatorname|tag|label|begin|end)\*?\s*\{[^{}]*\}(?:\^\d)?|\\[A-Za-z]+|[+] C\b"
)


def other_digit(match, chance):
    return chance.choice(
        [digit for digit in "2345678" if abs(int(digit) - int(match[0])) in (1, 2, 3)]
    )


def other_letter(match, chance, letters):
    return chance.choice(sorted(letters - {match[0]}) or [match[0]])


def slips(line, chance):
    """Each single edit of the line that a hurried author might make, by kind."""
    masked = PROTECTED.sub(lambda match: "§" * len(match[0]), line)
    letter = r"(?<![_\w])[A-Zabcf-z](?![_'(\w])"
    letters = set(re.findall(letter, masked))
    rules = {
        "sign": (r"(?<= )[-+](?= )", lambda m: "+" if m[0] == "-" else "-"),
        "exponent": (r"(?<=\^)[2-4]", lambda m: {"2": "3", "3": "2", "4": "3"}[m[0]]),
        "lost exponent": (r"\^2", lambda m: ""),
        "coefficient": (
            r"(?<![\d_^.,])(?<![_^,]\{)(?<!,\})[1-9]",
            lambda m: other_digit(m, chance),
        ),
        "subscript": (r"(?<=_)[12]", lambda m: "2" if m[0] == "1" else "1"),
        "symbol": (letter, lambda m: other_letter(m, chance, letters)),
        "bracket": (
            r"(?<=[\w}] )\(([^()]* [-+] [^()]*)\)(?![\^)]|\\,d)",
            lambda m: line[m.start(1) : m.end(1)],
        ),
    }
    found = {}
    for kind, (pattern, change) in rules.items():
        for match in re.finditer(pattern, masked):
            edited = line[: match.start()] + change(match) + line[match.end() :]
            if edited != line and (kind != "bracket" or masked[match.start() - 2] not in "+-="):
                found.setdefault(kind, []).append(edited)
    return found


def accused(name, lines):
    """The lines called wrong in their own right, and the report."""
    report = check_bytes(name, "\n".join(lines).encode())
    return {e.line for e in report.wrong if not e.carried}, report


def score(path, options, tally):
    marked = path.read_text("utf-8").split("\n")
    clean = [line.replace(MARK, "") for line in marked]
    alarms, report = accused(path.name, clean)
    starts = [equation.line for equation in report.equations]
    tally.update({"clean equations": len(starts), "false alarms": len(alarms)})
    if alarms:
        print(f"  false alarm in the clean {path.name}: {sorted(alarms)}")
    for place, line in enumerate(marked):
        chance = random.Random(f"{options.seed} {path.name} {place}")
        choices = slips(clean[place], chance) if MARK in line else {}
        for kind in chance.sample(sorted(choices), min(options.each, len(choices))):
            edited = chance.choice(choices[kind])
            wrong, report = accused(path.name, [*clean[:place], edited, *clean[place + 1 :]])
            target = max(start for start in starts if start <= place + 1)
            flagged = wrong | {equation.line for equation in report.suspects}
            others = wrong - {target} - alarms
            tally.update({"planted": 1, "found": target in flagged, "false alarms": len(others)})
            if options.list and (others or target not in flagged):
                outcome = "found" if target in flagged else "missed"
                print(f"  {path.name}:{target} {kind} {outcome} {sorted(others) or ''} {edited}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=sorted(p.name for p in FOLDER.iterdir()))
    parser.add_argument("--each", type=int, default=2, help="errors to plant in each marked line")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--list", action="store_true", help="show each miss and false alarm")
    options = parser.parse_args()
    for name in options.sets:
        tally = Counter()
        for path in sorted((FOLDER / name).iterdir()):
            score(path, options, tally)
        print(f"{name}: {dict(tally)}")


if __name__ == "__main__":
    main()

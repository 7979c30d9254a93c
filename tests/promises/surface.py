"""Lists all that a program can rely on. Run this to add what is new to ``released.txt``.

A line that has been released is never removed or changed: later releases must keep it true.
"""

import inspect
import io
import json
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import fields, is_dataclass
from pathlib import Path

import thalweg as tw
from derive.catalogue import entries
from thalweg._offered import calculations
from thalweg.cli import main
from thalweg.cli.commands import COMMANDS

RELEASED = Path(__file__).with_name("released.txt")
STORED = Path(__file__).with_name("stored")
EXAMPLES = Path(__file__).parents[2] / "examples"


def surface():
    return {*_python(), *_results(), *_relations(), *_command_line(), *_json()}


def _signature(name, function):
    parameters = inspect.signature(function).parameters.values()
    needed = [p.name for p in parameters if p.default is p.empty and p.kind != p.VAR_KEYWORD]
    yield f"{name} needs {', '.join(needed) or 'nothing'}"
    for place, p in enumerate(parameters):
        how = "by name" if p.kind in (p.KEYWORD_ONLY, p.VAR_KEYWORD) else f"in place {place}"
        yield f"{name} takes {p.name} {how}" + f", default {p.default!r}" * (
            p.default is not p.empty
        )


def _python():
    for name in tw.__all__:
        offered = getattr(tw, name)
        if isinstance(offered, type) and issubclass(offered, Exception):
            yield from (f"{name} is a {base.__name__}" for base in offered.__mro__[1:-2])
        else:
            yield from _signature(name, offered)
    for found in calculations().values():
        for name, words in found.takes.items():
            if isinstance(words, tuple):
                yield from (f"{found.name} takes {name}={word}" for word in words)


def _members(name, value):
    own = {field.name for field in fields(value)} if is_dataclass(value) else set()
    for member in own.union(dir(value)):
        if not member.startswith("_"):
            yield f"{name} has {member}"
            if inspect.ismethod(method := getattr(value, member, None)):
                yield from _signature(f"{name}.{member}", method)


def _results():
    for found in calculations().values():
        if found.returns is None:
            kind = inspect.signature(found.function).return_annotation
            yield from _members(f"{found.name}()", kind)
    report, canal = tw.check(STORED / "jump.steps"), tw.profile(STORED / "channel.toml")
    samples = {
        "relation()": tw.relation("manning"),
        "relation().derivation": tw.relation("manning").derivation,
        "grade_answer()": tw.grade_answer("1 m", expected="1 m", tolerance="1 %"),
        "check()": report,
        "check().equations[]": report.wrong[0],
        "check().equations[].counterexample": report.wrong[0].counterexample,
        "profile()": canal,
        "profile().points": canal.points,
    }
    for name in ("segments", "jumps", "structures", "reaches"):
        samples[f"profile().{name}[]"] = getattr(canal, name)[0]
    for name, value in samples.items():
        yield from _members(name, value)


def _relations():
    for found in entries():
        symbols = tw.relation(found.name).symbols
        yield from (
            f"relation {found.name} has {short} or {long}" for short, long in symbols.items()
        )


def _command_line():
    for command in COMMANDS:
        for option in command.options:
            name = f"thalweg {command.name} {option.name}"
            yield from (f"{name} {word}".strip() for word in option.settings.get("choices", [""]))


def _keys(name, value):
    if name.endswith(".laws[].symbols"):  # its keys are each law's own letters
        yield name
    elif isinstance(value, dict) and set(value) != {"value", "unit"}:
        for key, inner in value.items():
            yield from _keys(f"{name}.{key}", inner)
    elif isinstance(value, list) and value:
        for inner in value:
            yield from _keys(f"{name}[]", inner)
    else:
        yield name + " is a quantity" * isinstance(value, dict)


def _json():
    jump = "hydraulic-jump section=wide discharge=3m2/s depth=0.3m --steps".split()
    table = "normal-depth section=trapezoid manning=0.015 --table".split()
    with tempfile.TemporaryDirectory() as folder:
        for words in (
            ["list"],
            ["list", "--laws", STORED / "laws.toml"],
            ["derive", "conjugate-depths"],
            ["verify", "manning"],
            ["calc", *jump],
            ["calc", *table, EXAMPLES / "reaches.csv"],
            ["check", STORED / "jump.steps"],
            ["profile", STORED / "channel.toml", "--method", "direct-step"],
            ["exam", STORED / "exam.toml", "--format", "moodle", "--out", folder],
            ["grade", STORED / "key.json", STORED / "answers.csv"],
        ):
            with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()):
                main([*map(str, words), "--json"])
            yield from _keys(f"thalweg {words[0]} prints ", json.loads(printed.getvalue()))
        yield from _keys("key.json holds ", json.loads(Path(folder, "key.json").read_bytes()))


if __name__ == "__main__":
    lines = surface().union(RELEASED.read_text("utf-8").splitlines())
    RELEASED.write_text("".join(f"{line}\n" for line in sorted(lines)), "utf-8")

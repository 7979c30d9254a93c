"""``thalweg profile``"""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from thalweg._toml import parse_toml
from thalweg.channels import profile_of
from thalweg.channels.reader import system_of
from thalweg.cli import DONE
from thalweg.cli.terminal import print_json
from thalweg.render.svg import write_svg
from units.errors import InputError
from units.files import read_text, write_whole
from units.text import Text, printable


def run(options: Namespace) -> int:
    path = Path(options.file)
    data = parse_toml(read_text(path), path)
    options.units = options.units or system_of(data)
    if not options.method and (options.steps is not None or options.segment is not None):
        raise InputError(
            Text("--steps and --segment need --method.", "--steps y --segment requieren --method.")
        )
    report = profile_of(data, options.lang, options.units, path.parent)
    beds = [reach["bed"] for reach in data["reach"] if isinstance(reach.get("bed"), str)]
    _require_apart([path, *(path.parent / bed for bed in beds)], [options.plot, options.csv])
    steps = {} if options.steps is None else {"steps": options.steps}
    tables = (
        report.tables(options.method, segment=options.segment, **steps) if options.method else ()
    )
    if options.plot:
        write_svg(options.plot, report.svg())
    if options.csv:
        write_whole(options.csv, report.csv().encode())
    if options.json:
        print_json(report.as_dict() | ({"tables": [t.as_dict() for t in tables]} if tables else {}))
    else:
        print("\n\n".join(map(str, [report, *tables])))
    report._warn()
    return DONE


def _require_apart(sources: list[Path], targets: list[str | None]) -> None:
    taken = {source.resolve() for source in sources}
    for target in filter(None, targets):
        if Path(target).resolve() in taken:
            text = Text(
                "{path} is in use by this command already, and would be lost; choose another name.",
                "esta orden ya usa {path}, que se perdería; elija otro nombre.",
            )
            raise InputError(text.fill(path=printable(target)))
        taken.add(Path(target).resolve())

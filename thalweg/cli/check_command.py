"""``thalweg check``"""

from __future__ import annotations

import os
import sys
from argparse import Namespace

from thalweg.check.files import check_file
from thalweg.cli import BAD_INPUT, DONE, FOUND_WRONG
from thalweg.cli.terminal import print_json, print_verdicts, progress_bar
from units.errors import InputError
from units.files import write_whole
from units.text import Text, printable


def run(options: Namespace) -> int:
    """A file that cannot be opened is reported, and the others are still checked."""
    if options.html and any(_is_same(options.html, path) for path in options.files):
        clash = Text(
            "--html would overwrite {path}, which is to be checked.",
            "--html sobrescribiría {path}, que se va a revisar.",
        )
        raise InputError(clash.fill(path=printable(options.html)))
    reports = []
    for path in options.files:
        try:
            with progress_bar(printable(path)) as progress:
                reports.append(check_file(path, options.lang, progress))
        except InputError as error:
            print(f"InputError: {error.text.render(options.lang)}", file=sys.stderr)
            continue
        if not options.json:
            print_verdicts([("", "")] * (len(reports) > 1) + reports[-1]._rows(options.all))
    if options.json and reports:
        print_json({"files": [report.as_dict() for report in reports]})
    if options.html and reports:
        from thalweg.check.page import page

        write_whole(options.html, page(reports, options.lang).encode(errors="replace"))
    if len(reports) < len(options.files):
        return BAD_INPUT
    return FOUND_WRONG if any(report.wrong for report in reports) else DONE


def _is_same(one: str, other: str) -> bool:
    return os.path.exists(one) and os.path.exists(other) and os.path.samefile(one, other)

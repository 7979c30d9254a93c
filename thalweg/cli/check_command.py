"""``thalweg check``"""

from __future__ import annotations

import sys
from argparse import Namespace

from thalweg.check.files import check_file
from thalweg.cli import BAD_INPUT, DONE, FOUND_WRONG
from thalweg.cli.terminal import print_json, print_verdicts, progress_bar
from units.errors import InputError
from units.text import printable


def run(options: Namespace) -> int:
    """A file that cannot be opened is reported, and the others are still checked."""
    reports = []
    for path in options.files:
        try:
            with progress_bar(printable(path)) as progress:
                reports.append(check_file(path, options.lang, progress))
        except InputError as error:
            print(f"InputError: {error.text.render(options.lang)}", file=sys.stderr)
            continue
        if not options.json:
            print_verdicts([("", "")] * (len(reports) > 1) + reports[-1]._rows())
    if options.json and reports:
        print_json({"files": [report.as_dict() for report in reports]})
    if len(reports) < len(options.files):
        return BAD_INPUT
    return FOUND_WRONG if any(report.wrong for report in reports) else DONE

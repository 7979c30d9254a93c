"""Makes a folder for check_corpus.py from one set of real_notes.jsonl.

That file names each document that the checker was measured on, by GitHub repository, commit and path.
The documents stay with their authors: clone each repository as CLONES/OWNER/NAME first, with its history.
The errors, plants and samples of the rounds are model-labelled. The other sets have no labels, so every
`wrong` in them is counted as a false alarm and has to be read.

A record with `before` and `after` is a mistake that its author corrected between those two commits.
The choice of these, and their descriptions, are model-labelled.
"""

import argparse
import json
import subprocess
from pathlib import Path
from typing import Any

LIST = Path(__file__).with_name("real_notes.jsonl")
Record = dict[str, Any]


def gathered(records: list[Record], clones: Path) -> dict[str, bytes]:
    """The folder's files, by name."""
    files: dict[str, bytes] = {}

    def copied(record: Record, commit: str, prefix: str) -> str:
        clone, path = clones / record["repo"], record["path"]
        command = ["git", "-C", str(clone), "show", f"{commit}:{path}"]
        shown = subprocess.run(command, capture_output=True, check=False)
        if shown.returncode:
            raise FileNotFoundError(f"{clone} has no {path} at {commit}")
        name = f"{prefix}-{Path(path).name}"
        files[name] = shown.stdout
        return name

    notes, corrections = [], []
    for number, record in enumerate(records):
        if "before" in record:
            states = {state: dict(record[state]) for state in ("before", "after")}
            for state, place in states.items():
                place["file"] = copied(record, place["commit"], f"{number}-{state}")
            corrections.append(record | states)
        else:
            name = copied(record, record["commit"], str(number))
            notes.append({"file": name, "errors": [], "sound": [], "plants": [], **record})
    labels = {"notes.json": notes, "corrections.json": corrections}
    return files | {name: json.dumps(found).encode() for name, found in labels.items() if found}


def main() -> None:
    records = [json.loads(line) for line in LIST.read_text("utf-8").splitlines()]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", choices=sorted({record["set"] for record in records}))
    parser.add_argument("clones", type=Path)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    try:
        files = gathered([r for r in records if r["set"] == options.set], options.clones)
    except FileNotFoundError as error:
        parser.error(str(error))
    options.folder.mkdir(parents=True, exist_ok=True)
    (options.folder / "corrections.json").unlink(missing_ok=True)  # another set's would be scored
    for name, data in files.items():
        (options.folder / name).write_bytes(data)


if __name__ == "__main__":
    main()

"""Makes a folder for check_corpus.py from one set of real_notes.jsonl.

That file names each document that the checker was measured on, by GitHub repository, commit and path.
The documents stay with their authors: clone each repository as CLONES/OWNER/NAME first. The errors and
plants of the rounds are model-labelled. The other sets have no labels, so every `wrong` in them is
counted as a false alarm and has to be read.
"""

import argparse
import json
import subprocess
from pathlib import Path

LIST = Path(__file__).with_name("real_notes.jsonl")


def main():
    records = [json.loads(line) for line in LIST.read_text("utf-8").splitlines()]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", choices=sorted({record["set"] for record in records}))
    parser.add_argument("clones", type=Path)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    notes, documents = [], []
    for number, record in enumerate(r for r in records if r["set"] == options.set):
        repo, commit, path = record["repo"], record["commit"], record["path"]
        command = ["git", "-C", options.clones / repo, "show", f"{commit}:{path}"]
        shown = subprocess.run(command, capture_output=True, check=False)
        if shown.returncode:
            parser.error(f"{options.clones / repo} has no {path} at {commit}")
        name = f"{number}-{Path(path).name}"
        notes.append({"file": name, "errors": [], "sound": [], "plants": [], **record})
        documents.append((name, shown.stdout))
    options.folder.mkdir(parents=True, exist_ok=True)
    for name, data in [*documents, ("notes.json", json.dumps(notes).encode())]:
        (options.folder / name).write_bytes(data)


if __name__ == "__main__":
    main()

"""Times 100 variants of a five-problem exam, with solutions, in PDF. It needs a Unix system."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EXAM = Path(__file__).parents[1] / "examples" / "exam.toml"


def main():
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "thalweg", "exam", EXAM, "--out", folder]
        start = time.perf_counter()
        subprocess.run(
            [*command, "--variants", "100", "--format", "pdf"],
            check=True,
            stdout=subprocess.DEVNULL,
        )
        elapsed = time.perf_counter() - start
        files = len(list(Path(folder).rglob("*.pdf")))
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    processor = used.ru_utime + used.ru_stime
    print(f"{files} PDFs: {elapsed:.1f} s, {processor:.1f} s of processor time, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()

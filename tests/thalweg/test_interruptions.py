"""Ctrl-C, a full disk and a closed pipe leave no traceback and no half-written file."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

TABLE = "calc critical-depth section=wide --table"


@pytest.mark.parametrize(
    ("failure", "status", "message"),
    [(KeyboardInterrupt(), 130, ""), (OSError(errno.ENOSPC, "No space left"), 2, "No space left")],
)
@pytest.mark.parametrize("out", ["out.csv", "out.xlsx"])
def test_a_write_that_stops_halfway(cli, tmp_path, monkeypatch, failure, status, message, out):
    (tmp_path / "in.csv").write_text("discharge [m2/s]\n1\n2\n")
    (tmp_path / out).write_text("as it was")
    write = Path.write_bytes

    def halfway(path, data):
        if path.parent != tmp_path:
            return write(path, data)
        write(path, data[: len(data) // 2])
        raise failure

    monkeypatch.setattr(Path, "write_bytes", halfway)
    run = cli(TABLE, tmp_path / "in.csv", "--out", tmp_path / out)
    assert (run.status, message in run.err) == (status, True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", out]
    assert (tmp_path / out).read_text() == "as it was"


def run_into(stdout, words):
    command = [sys.executable, "-m", "thalweg", *words.split()]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True, check=False)


@pytest.mark.skipif(os.name != "posix", reason="Windows reports a closed pipe in another way")
@pytest.mark.parametrize("words", ["--help", "derive manning"])
def test_a_closed_pipe(words):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        run = run_into(pipe, words)
    assert (run.returncode, run.stderr) == (0, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no full device")
def test_output_to_a_full_disk():
    with Path("/dev/full").open("w") as full:
        run = run_into(full, "derive manning")
    assert (run.returncode, len(run.stderr.splitlines())) == (2, 1)

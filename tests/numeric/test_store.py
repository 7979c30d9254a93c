"""Whatever state the store of kernels is in, it gives what would be made afresh."""

import os
import subprocess
import sys

import pytest

from numeric import store


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("THALWEG_CACHE", str(tmp_path))
    return tmp_path


def entries(folder):
    return sorted(folder.glob("kernels-*/*"))


def test_an_entry_is_made_once(folder):
    assert store.stored("key", lambda: "first") == "first"
    assert store.stored("key", lambda: "second") == "first"


@pytest.mark.parametrize(
    "damage",
    [lambda d: d[:-1], lambda d: b"", lambda d: d.replace(b"2", b"3"), lambda d: b"\xff" + d],
)
def test_a_damaged_entry_is_made_again(folder, damage):
    store.stored("key", lambda: "x = 2")
    (path,) = entries(folder)
    path.write_bytes(damage(path.read_bytes()))
    assert store.stored("key", lambda: "fresh") == "fresh"


def test_an_entry_under_another_name_is_not_believed(folder):
    store.stored("a", lambda: "a")
    store.stored("b", lambda: "b")
    one, other = entries(folder)
    contents = one.read_bytes(), other.read_bytes()
    one.write_bytes(contents[1])
    other.write_bytes(contents[0])
    assert store.stored("a", lambda: "fresh") == "fresh"


def test_an_entry_from_other_sources_is_not_believed(folder, monkeypatch):
    store.stored("key", lambda: "stale")
    monkeypatch.setattr(store, "_fingerprint", lambda: "edited")
    assert store.stored("key", lambda: "fresh") == "fresh"


@pytest.mark.parametrize("place", ["", "file/below"])
def test_a_store_that_is_off_or_cannot_be_written(tmp_path, monkeypatch, place):
    (tmp_path / "file").touch()
    monkeypatch.setenv("THALWEG_CACHE", place and str(tmp_path / place))
    assert [store.stored("key", lambda text=text: text) for text in "ab"] == ["a", "b"]


def test_two_processes_at_once(tmp_path):
    words = "calc critical-depth section=triangle side_slope=1 discharge=4m3/s gravity=1m/s2"
    command = [sys.executable, "-m", "thalweg", *words.split()]
    options = {"env": os.environ | {"THALWEG_CACHE": str(tmp_path)}, "stdout": subprocess.PIPE}
    both = [subprocess.Popen(command, **options) for _ in range(2)]
    answers = [process.communicate()[0] for process in both]
    answers.append(subprocess.run(command, check=True, **options).stdout)
    assert [answer.split()[1:3] for answer in answers] == [[b"2", b"m"]] * 3
    assert not [path for path in entries(tmp_path) if path.name.startswith(".")]

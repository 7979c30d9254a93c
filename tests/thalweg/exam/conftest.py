import json

import pytest


class Made:
    """An exam that the command line has written."""

    def __init__(self, folder, run):
        self.folder, self.run = folder, run

    @property
    def key(self):
        assert self.run.status == 0, self.run.err
        return json.loads((self.folder / "key.json").read_text("utf-8"))

    def problems(self, number=1):
        return [variant["problems"][number - 1] for variant in self.key["variants"]]


@pytest.fixture
def exam(cli, tmp_path):
    def make(text, flags="--variants 3 --format html", out="out"):
        (tmp_path / "exam.toml").write_text(text, "utf-8")
        return Made(
            tmp_path / out, cli(f"exam {flags}", tmp_path / "exam.toml", "--out", tmp_path / out)
        )

    return make

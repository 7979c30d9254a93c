import gc
import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

import thalweg as tw
from thalweg.cli import main

gc.set_threshold(200_000)  # SymPy's caches are large and hold no garbage, yet each pass walks them


@pytest.fixture(autouse=True, scope="session")
def own_kernel_store(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THALWEG_CACHE", str(tmp_path_factory.mktemp("kernels")))
        yield


settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    phases=(Phase.explicit, Phase.generate),
    report_multiple_bugs=False,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_generate_tests(metafunc):
    """Runs a test marked ``records("prefix")`` on each reference record whose id starts so."""
    if marker := metafunc.definition.get_closest_marker("records"):
        records = json.loads((Path(__file__).parent / "data/reference.json").read_text("utf-8"))
        chosen = {name: r for name, r in records.items() if name.startswith(marker.args)}
        assert chosen
        cases = [(record["inputs"], record["outputs"]) for record in chosen.values()]
        metafunc.parametrize(("inputs", "outputs"), cases, ids=list(chosen))


@pytest.fixture
def check_steps(tmp_path):
    """Checks steps whose lines are parted by semicolons, and returns all but the premises."""

    def check(text, **options):
        path = tmp_path / "test.steps"
        path.write_text(text.replace("; ", "\n"), encoding="utf-8")
        return [e for e in tw.check(path, **options).equations if e.verdict != "premise"]

    return check


class Run:
    def __init__(self, status, out, err):
        self.status, self.out, self.err = status, out, err

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Runs a command line in this process."""

    def run(words, *more):
        status = main([*words.split(), *map(str, more)])
        return Run(status, *capsys.readouterr())

    return run

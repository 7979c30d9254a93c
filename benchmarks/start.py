"""Commands in a new process, beside ``import sympy, pint, numpy``."""

import os
import subprocess
import sys
import tempfile
import time

from timing import Scorecard

CALCULATIONS = [
    "normal-depth section=trapezoid width=6m side_slope=2 discharge=30m3/s slope=0.1% manning=0.025",
    "hydraulic-jump section=rectangle width=2ft discharge=20cfs depth=4in",
    "oblique-jump froude=3 deflection=10deg",
    "friction-factor law=keulegan-psi roughness=1cm hydraulic_radius=1m",
]


def seconds(arguments, store):
    environment = {**os.environ, "THALWEG_CACHE": store}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment)
    return time.perf_counter() - start


def ratio(command, store):
    """The least of five runs over the least of five imports, taken in turn."""
    runs = [
        (
            seconds(["-m", "thalweg", *command.split()], store),
            seconds(["-c", "import sympy, pint, numpy"], store),
        )
        for _ in range(5)
    ]
    return min(ours for ours, _ in runs) / min(imports for _, imports in runs)


if __name__ == "__main__":
    card = Scorecard()
    with tempfile.TemporaryDirectory() as folder:
        card.show("--help", ratio("--help", folder), at_most=0.3)
        for words in CALCULATIONS:
            name = words.split()[0]
            card.show(f"calc {name}", ratio(f"calc {words}", folder), at_most=1.5)
            card.show(f"calc {name}, the first time ever", ratio(f"calc {words}", ""))
    card.close()

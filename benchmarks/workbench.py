"""Loads a workbench of its own on loopback: many clients at once, and a calculation beside a check.

Times here are on the clock, since waiting is what a reader feels.
"""

import http.client
import re
import select
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from random import Random
from urllib.parse import urlencode

from timing import Scorecard

CLIENTS, SECONDS = 30, 30
ROUNDS, SAMPLES = 5, 40
MOST_REQUESTS = 5000
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@contextmanager
def workbench():
    command = [sys.executable, "-m", "thalweg", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = int(re.search(r":(\d+)/", server.stdout.readline())[1])
            yield lambda: closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120))
        finally:
            server.terminate()


def calculation(chance):
    """Never the same twice, so that nothing can be answered from memory."""
    words = {"section": "trapezoid", "width": "6 m", "side_slope": 2, "slope": 0.001, "n": 0.025}
    words["discharge"] = f"{chance.uniform(5, 50):.5f} m^3/s"
    return f"/calc/normal-depth?{urlencode(words)}", None, b'id="r-normal_depth"'


def any_request(chance):
    """A path, a form to post, and something that only a right answer holds."""
    lang = chance.choice(["en", "es"])
    exam = {"variants": 2, "seed": 1, "problem.hydraulic-jump": "on", "format.html": "on"}
    reach = "reach1.length=2km&reach1.slope=0.001&reach1.width=3m&reach1.n=0.015&downstream=3m"
    requests = {
        calculation(chance): 40,
        (f"/?lang={lang}", None, b"/derive/manning"): 15,
        (f"/derive/conjugate-depths?lang={lang}", None, b"step proved"): 15,
        (f"/practice?seed={chance.randrange(10**6)}&show=solution", None, b'"solution"'): 15,
        (f"/profile?discharge={chance.uniform(2, 8):.3f}m3/s&{reach}", None, b"M1"): 12,
        ("/check", urlencode({"text": "given Q = V*A\nV = Q*A"}), b"equation wrong"): 2,
        ("/exam", urlencode(exam), b"key.json"): 1,
    }
    return chance.choices(list(requests), list(requests.values()))[0]


def timed(connection, path, form, expected):
    """The seconds taken, or None for an error."""
    start = time.perf_counter()
    try:
        connection.request("POST" if form else "GET", path, form, FORM if form else {})
        response = connection.getresponse()
        is_right = expected in response.read() and response.status == 200
    except (OSError, http.client.HTTPException):
        connection.close()
        is_right = False
    return time.perf_counter() - start if is_right else None


def crowd(connect, name):
    """Each client asks again as soon as it is answered."""
    end = time.monotonic() + SECONDS

    def client(seed):
        chance, times = Random(f"{name} {seed}"), []
        with connect() as connection:
            while time.monotonic() < end and len(times) < MOST_REQUESTS:
                times.append(timed(connection, *any_request(chance)))
        return times

    with ThreadPoolExecutor(CLIENTS) as threads:
        return [taken for times in threads.map(client, range(CLIENTS)) for taken in times]


@contextmanager
def long_check(connect):
    """Lasts minutes, and is dropped on leaving."""
    lines = [f"integral(x^{n}*exp(-a*x)/(1 + x), x, 0, b) = a*b/{n}" for n in range(1, 400)]
    with connect() as connection:
        connection.request("POST", "/check", urlencode({"text": "\n".join(lines)}), FORM)
        time.sleep(3)
        yield
        answered, _, _ = select.select([connection.sock], [], [], 0)
        assert not answered, "the check ended before the timing did"


def slowdown(connect):
    """Idle and busy rounds alternate, so that a drift in the machine's speed touches both."""
    chance, idle, busy = Random(0), [], []

    def sample():
        with connect() as connection:
            return [timed(connection, *calculation(chance)) for _ in range(SAMPLES)]

    for _ in range(ROUNDS):
        idle += sample()
        with long_check(connect):
            busy += sample()
        time.sleep(0.5)
    return statistics.median(idle), statistics.median(busy)


def main():
    card = Scorecard()
    with workbench() as connect:
        for state in ("just started", "warm"):
            times = crowd(connect, state)
            answered = [taken for taken in times if taken is not None]
            card.show(f"Requests by {CLIENTS} clients in {SECONDS} s, {state}", len(times))
            card.show("  errors", len(times) - len(answered), at_most=0)
            card.show("  median wait, in s", statistics.median(answered))
        idle, busy = slowdown(connect)
        card.show("A calculation on an idle server, in ms", 1000 * idle)
        card.show("The same during a long check, as a multiple", busy / idle, at_most=3)
    card.close()


if __name__ == "__main__":
    main()

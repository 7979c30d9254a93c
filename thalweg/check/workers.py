"""Runs each check in a worker process, which is the hard stop behind the counted limits.

A worker is a plain interpreter, so the caller needs no main guard, and is kept for the next check.
It ends itself when one statement has had its share of processor time. The check then starts again
in a new worker, and spends less on that statement.
"""

from __future__ import annotations

import atexit
import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any

from thalweg.check.report.results import Report
from units.errors import InputError
from units.files import file_error
from units.text import Text

Progress = Callable[[int, int], None]
"""Told how many statements are done, and of how many."""

SECONDS = 15.0
"""Of the worker's own processor time, for one statement. Ordinary ones take a hundredth of it."""
_READING = 120.0
_WALL_ALLOWANCE = 8
"""How much longer the caller waits, in case the worker is stuck where it cannot end itself."""
_MOST_STOPS = 8
_LOST = Text(
    "reading it took too long, or too much memory", "leerlo llevó demasiado tiempo o memoria"
)

_idle: SimpleQueue[_Worker] = SimpleQueue()


def _listen(source: IO[bytes], messages: SimpleQueue[Any]) -> None:
    with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError), source:
        while True:
            messages.put(pickle.load(source))
    messages.put(None)


class _Worker:
    def __init__(self) -> None:
        one_thread = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
        path = os.pathsep.join(map(os.path.abspath, sys.path))
        # In a process group of its own, which Ctrl-C does not reach.
        apart: dict[str, Any] = {"process_group": 0}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=one_thread | dict(os.environ) | {"PYTHONPATH": path},
            **apart,
        )
        self.owner = os.getpid()
        self.messages: SimpleQueue[Any] = SimpleQueue()
        threading.Thread(
            target=_listen, args=(self.process.stdout, self.messages), daemon=True
        ).start()

    def check(
        self, job: tuple[Any, ...], seconds: float, progress: Progress
    ) -> Report | Text | tuple[int, int]:
        """The report, why the file is refused, or the place at which the worker stopped."""
        assert self.process.stdin
        reached = -1, 0
        with suppress(Empty, OSError):
            pickle.dump((job, seconds), self.process.stdin)
            self.process.stdin.flush()
            while message := self.messages.get(
                timeout=_WALL_ALLOWANCE * (seconds if reached[1] else _READING)
            ):
                if isinstance(message, Report | Text):
                    return message
                progress(*(reached := message))
        return reached

    def end(self) -> None:
        assert self.process.stdin
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.process.stdin.close()


def _take() -> _Worker:
    """A forked copy of the caller leaves its parent's workers alone."""
    with suppress(Empty):
        while (
            worker := _idle.get_nowait()
        ).owner != os.getpid() or worker.process.poll() is not None:
            pass
        return worker
    return _Worker()


@atexit.register
def _end_all() -> None:
    while not _idle.empty():
        if (worker := _idle.get()).owner == os.getpid():
            worker.end()


def run(name: str, data: bytes, lang: str, progress: Progress, laws: str = "") -> Report:
    stops: Counter[int] = Counter()
    while True:
        try:
            worker = _take()
        except (
            OSError,
            TypeError,
        ):  # this Python can start no process, so only the counts limit it
            from thalweg.check.analysis import analyse

            return analyse(name, data, lang, progress, laws=laws)
        try:
            seconds = SECONDS if stops.total() < _MOST_STOPS // 2 else SECONDS / 3
            found = worker.check((name, data, lang, dict(stops), laws), seconds, progress)
        except BaseException:
            worker.end()
            raise
        if not isinstance(found, tuple):
            _idle.put(worker)
            if isinstance(found, Text):
                raise InputError(found)
            return found
        worker.end()
        place, count = found
        if place < 0 or stops[place] > 1:
            raise file_error(name, _LOST)
        stops.update([place] if stops.total() < _MOST_STOPS else [*range(place, count)] * 2)


def serve() -> None:
    """The worker's side. It ends when its caller closes the pipe, even in the middle of a job."""
    # The pipes get descriptors of their own, so that no library can print into the replies.
    source, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    jobs: SimpleQueue[Any] = SimpleQueue()
    deadline = [time.process_time() + _READING]

    def listen() -> None:
        _listen(source, jobs)
        os._exit(0)

    def watch() -> None:
        while time.process_time() < deadline[0]:
            time.sleep(0.2)
        os._exit(1)

    def send(message: object, seconds: float) -> None:
        deadline[0] = time.process_time() + seconds
        try:
            pickle.dump(message, replies)
            replies.flush()
        except OSError:
            os._exit(0)

    for duty in (listen, watch):
        threading.Thread(target=duty, daemon=True).start()
    gc.set_threshold(200_000)  # the caches are large and hold no garbage, yet each pass walks them
    from thalweg.check.analysis import analyse

    while job := jobs.get():
        (name, data, lang, stops, laws), seconds = job
        try:
            send(analyse(name, data, lang, lambda *at: send(at, seconds), stops, laws), _READING)  # noqa: B023
        except InputError as error:
            send(error.text, _READING)

"""A time limit that works in any thread and on any system, with no signals."""

from __future__ import annotations

import ctypes
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from derive.repeatable import repeatable

_Result = TypeVar("_Result")
_POLL = 0.1
_WALL_ALLOWANCE = 4


def within(seconds: float, work: Callable[[], _Result], otherwise: _Result) -> _Result:
    """The result of ``work``, or ``otherwise`` if it needs more than so many seconds.

    Seconds are processor time, so a busy machine changes no verdict until it is four times
    slower. A watcher raises an exception inside the working thread. That stops any Python code,
    but not one huge multiplication, so readers must bound the numbers that they build.
    """

    class Expired(BaseException):
        """Not an `Exception`, which SymPy would swallow."""

    worker = ctypes.c_ulong(threading.get_ident())
    running = [True]
    finished, firing = threading.Event(), threading.Lock()
    processor, wall = time.process_time() + seconds, time.monotonic() + _WALL_ALLOWANCE * seconds

    def watch() -> None:
        while not finished.wait(_POLL) and running[0]:
            if time.process_time() > processor or time.monotonic() > wall:
                with firing:
                    if running[0]:
                        ctypes.pythonapi.PyThreadState_SetAsyncExc(
                            worker, ctypes.py_object(Expired)
                        )

    try:
        try:
            threading.Thread(target=watch, daemon=True).start()
            with repeatable():
                return work()
        finally:
            running[0] = False  # first, because a plain store cannot be interrupted
            with firing:
                finished.set()
    except (Expired, RecursionError):
        return otherwise

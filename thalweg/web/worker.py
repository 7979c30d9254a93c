"""A process that writes pages, one at a time, until the server closes its pipe."""

from __future__ import annotations

import os
import pickle
import sys
import threading
import traceback
from contextlib import suppress
from http import HTTPStatus
from importlib import import_module
from queue import SimpleQueue
from typing import BinaryIO

from thalweg.web.views import refusal
from thalweg.web.visits import Reply, Visit
from units.text import Text

SIZE_BYTES = 8
"""A reply is its size in so many bytes, and then its pickle."""

_FAULT = Text(
    "thalweg met a fault of its own. The terminal in which it runs has the details.",
    "thalweg tuvo un fallo interno. Los detalles están en la terminal en la que se ejecuta.",
)


def main(niceness: int) -> None:
    if sys.platform != "win32":
        os.nice(niceness)
    # The pipes get descriptors of their own, so that no library can print into the replies.
    source, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    jobs: SimpleQueue[tuple[str, Visit]] = SimpleQueue()
    threading.Thread(target=_listen, args=(source, jobs), daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            data = pickle.dumps(_reply(*jobs.get()))
            replies.write(len(data).to_bytes(SIZE_BYTES) + data)
            replies.flush()
    os._exit(0)


def _listen(source: BinaryIO, jobs: SimpleQueue[tuple[str, Visit]]) -> None:
    """Ends the process when the server is gone, even in the middle of a job."""
    try:
        while True:
            jobs.put(pickle.load(source))
    finally:
        os._exit(0)


def _reply(module: str, visit: Visit) -> Reply:
    try:
        reply: Reply = import_module(module).page(visit)
    except Exception:
        traceback.print_exc()
        return refusal(visit, HTTPStatus.INTERNAL_SERVER_ERROR, _FAULT)
    return reply

"""A bounded pool of worker processes, with a bounded queue and a time limit."""

from __future__ import annotations

import asyncio
import os
import pickle
import subprocess
import sys
from asyncio.subprocess import PIPE, Process
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from thalweg.web.views import refusal
from thalweg.web.visits import Reply, Visit
from thalweg.web.worker import SIZE_BYTES
from units.text import Text

_FULL = Text(
    "Too many jobs are waiting. Try again in a moment.",
    "Hay demasiados trabajos en espera. Inténtelo de nuevo en un momento.",
)
_LATE = Text(
    "This took more than {seconds} seconds and was stopped. The command line has no such limit.",
    "Esto tardó más de {seconds} segundos y se detuvo. La línea de órdenes no tiene ese límite.",
)
_LOST = Text(
    "The job ended before it was done. Try again.",
    "El trabajo se interrumpió antes de terminar. Inténtelo de nuevo.",
)


@dataclass(frozen=True)
class Limits:
    workers: int
    waiting: int
    seconds: float
    niceness: int = 0


class Pool:
    """A worker that overruns, or whose job is cancelled, is killed; the next job starts another."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._turns = asyncio.Semaphore(limits.workers)
        self._jobs = 0
        self._idle: list[Process] = []
        self._living: set[Process] = set()
        self._closed = False

    async def run(self, module: str, visit: Visit) -> Reply:
        """The reply of the function ``page`` of a module."""
        if self._jobs >= self._limits.workers + self._limits.waiting:
            return refusal(visit, HTTPStatus.SERVICE_UNAVAILABLE, _FULL)
        self._jobs += 1
        try:
            async with self._turns, asyncio.timeout(self._limits.seconds):
                return await self._in_worker(module, visit)
        except TimeoutError:
            late = _LATE.fill(seconds=self._limits.seconds)
            return refusal(visit, HTTPStatus.GATEWAY_TIMEOUT, late)
        except (EOFError, OSError):
            return refusal(visit, HTTPStatus.INTERNAL_SERVER_ERROR, _LOST)
        finally:
            self._jobs -= 1

    async def close(self) -> None:
        """Jobs that are running or waiting get a refusal."""
        self._closed = True
        for worker in list(self._living):
            await self._end(worker)

    async def _in_worker(self, module: str, visit: Visit) -> Reply:
        if self._closed:
            raise EOFError
        worker = await self._worker()
        assert worker.stdin and worker.stdout
        try:
            if self._closed:  # while the worker was starting
                raise EOFError
            worker.stdin.write(pickle.dumps((module, visit)))
            await worker.stdin.drain()
            size = int.from_bytes(await worker.stdout.readexactly(SIZE_BYTES))
            reply: Reply = pickle.loads(await worker.stdout.readexactly(size))
        except BaseException:
            await self._end(worker)
            raise
        self._idle.append(worker)
        return reply

    async def _worker(self) -> Process:
        """The one that worked last, since it has derived the most."""
        while self._idle:
            if (worker := self._idle.pop()).returncode is None:
                return worker
            self._living.discard(worker)
        worker = await _started(self._limits.niceness)
        self._living.add(worker)
        return worker

    async def _end(self, worker: Process) -> None:
        """To kill a process that has just died would take its exit status from asyncio."""
        assert worker.stdout
        if worker in self._living and not worker.stdout.at_eof():
            with suppress(ProcessLookupError):
                worker.kill()
        self._living.discard(worker)
        await worker.wait()


async def _started(niceness: int) -> Process:
    """In a process group of its own, which Ctrl-C does not reach, and with our import path."""
    apart: dict[str, Any] = {"process_group": 0}
    if sys.platform == "win32":
        priority = subprocess.BELOW_NORMAL_PRIORITY_CLASS if niceness else 0
        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | priority}
    program = f"from thalweg.web.worker import main; main({niceness})"
    one_thread = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    env = one_thread | dict(os.environ) | {"PYTHONPATH": os.pathsep.join(sys.path)}
    return await asyncio.create_subprocess_exec(
        sys.executable, "-P", "-c", program, stdin=PIPE, stdout=PIPE, env=env, **apart
    )

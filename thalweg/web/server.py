"""Listens on loopback until it is interrupted."""

from __future__ import annotations

import asyncio
import errno
import logging
import socket

import uvicorn

from thalweg.web.app import Workbench
from units.errors import InputError
from units.text import Text

LOOPBACK = "127.0.0.1"
_HIGHEST_PORT = 65535


def listen(port: int) -> socket.socket:
    """Port 0 takes any that is free."""
    if not 0 <= port <= _HIGHEST_PORT:
        text = Text(
            "--port must be from 0 to {highest}; got {port}.",
            "--port debe estar entre 0 y {highest}; se recibió {port}.",
        )
        raise InputError(text.fill(highest=_HIGHEST_PORT, port=port))
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        text = Text(
            "cannot listen on port {port}: {why}. Choose another with --port, or any with --port 0.",
            "no se puede usar el puerto {port}: {why}. Elija otro con --port, o cualquiera con --port 0.",
        )
        busy = Text("another program is using it", "lo ocupa otro programa")
        why = busy if error.errno == errno.EADDRINUSE else error.strerror
        raise InputError(text.fill(port=port, why=why)) from None
    # Connections inherit this. Without it, a reply can wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


class _Server(uvicorn.Server):
    def __init__(self, workbench: Workbench) -> None:
        config = uvicorn.Config(
            workbench,
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        super().__init__(config)
        self._workbench = workbench

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        self._warming = asyncio.create_task(self._workbench.warm_up())
        await super().startup(sockets)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """The workers end first, so that no request keeps the server waiting."""
        await self._workbench.close()
        await self._warming
        await super().shutdown(sockets)


def serve(listener: socket.socket, lang: str) -> None:
    logging.getLogger("python_multipart").setLevel(logging.ERROR)  # the page reports a bad form
    with listener:
        asyncio.run(_Server(Workbench(lang)).serve([listener]))

"""``thalweg serve``"""

from __future__ import annotations

from argparse import Namespace
from contextlib import suppress
from importlib.util import find_spec

from thalweg.cli import DONE
from units.errors import InputError
from units.text import Text

_EXTRA = ("starlette", "uvicorn", "jinja2", "python_multipart", "tomli_w")


def run(options: Namespace) -> int:
    if not all(map(find_spec, _EXTRA)):
        raise InputError(
            Text(
                'the workbench needs the web extra: pip install "thalweg[web]", or ".[web]" in a clone.',
                'el taller requiere el extra web: pip install "thalweg[web]", o ".[web]" en un clon.',
            )
        )
    from thalweg.web.server import LOOPBACK, listen, serve

    listener = listen(options.port)
    ready = Text(
        "The workbench is at {address} (Ctrl-C stops it)",
        "El taller está en {address} (Ctrl-C lo detiene)",
    ).fill(address=f"http://{LOOPBACK}:{listener.getsockname()[1]}/")
    with suppress(KeyboardInterrupt):
        print(ready.render(options.lang), flush=True)
        serve(listener, options.lang)
    return DONE

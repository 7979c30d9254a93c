"""Reads files however an editor saved them, and writes them whole or not at all."""

from __future__ import annotations

import codecs
import io
import os
import re
import secrets
import zipfile
from pathlib import Path

from units.errors import InputError
from units.text import Text, printable

LARGEST = 5_000_000
LARGEST_UNPACKED = 100_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_WESTERN = re.compile(rb"[\xc2\xc3][\x80-\xbf]|([\x80-\xff])(?!\1)[\x80-\xff]{3}")
"""A piece of UTF-8, or four odd bytes in a row, as in a Cyrillic or East Asian code page."""


def read_bytes(path: str | os.PathLike[str], largest: int = LARGEST) -> bytes:
    """The file's content, or an `InputError` that says why it cannot be had."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(largest + 1)
    except FileNotFoundError:
        raise file_error(path, Text("there is no such file", "el archivo no existe")) from None
    except IsADirectoryError:
        raise file_error(path, Text("it is a folder", "es una carpeta")) from None
    except (OSError, ValueError, TypeError) as error:
        why = getattr(error, "strerror", None) or str(error)
        raise file_error(path, Text(why, why)) from None
    if len(data) > largest:
        limit = Text("it is larger than {size} MB", "ocupa más de {size} MB")
        raise file_error(path, limit.fill(size=largest // 1_000_000))
    return data


def decode(data: bytes, path: str | os.PathLike[str]) -> tuple[str, str]:
    """The text and its encoding: marked, or else UTF-16, UTF-8 or Windows-1252, as fits."""
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
        encodings *= 3 * data.count(0) > len(data)
    elif not encodings:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        if encoding == "cp1252" and (odd := _NOT_WESTERN.search(data)):
            why = Text(
                "it is not all in UTF-8, nor in Windows-1252 (see line {n}); save it as UTF-8",
                "no está todo en UTF-8 ni en Windows-1252 (vea la línea {n}); guárdelo como UTF-8",
            )
            raise file_error(path, why.fill(n=data.count(b"\n", 0, odd.start()) + 1))
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text, encoding
    raise file_error(path, Text("it is not a text file", "no es un archivo de texto"))


def read_text(path: str | os.PathLike[str]) -> str:
    """The file's text, with every line ending as a newline."""
    text, _ = decode(read_bytes(path), path)
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def open_zip(data: bytes, path: str | os.PathLike[str]) -> zipfile.ZipFile:
    """An Office file's container, if what it unpacks to is of a sane size.

    `zipfile` never gives more of a member than its declared size, so the sum is a true bound.
    """
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        why = Text("it is damaged, or protected by a password", "está dañado o tiene contraseña")
        raise file_error(path, why) from None
    if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
        why = Text("it unpacks to more than {size} MB", "descomprimido ocupa más de {size} MB")
        raise file_error(path, why.fill(size=LARGEST_UNPACKED // 1_000_000))
    return archive


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write beside the target and then rename, so that a failure leaves what was there."""
    target = Path(path)
    draft = target.parent / f".thalweg-{secrets.token_hex(6)}"
    try:
        if target.exists() and not target.is_file():  # a device or a pipe must not be replaced
            target.write_bytes(data)
            return
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        why = getattr(error, "strerror", None) or str(error)
        text = Text("cannot write {path}: {why}.", "no se puede escribir {path}: {why}.")
        raise InputError(text.fill(path=printable(str(path)), why=why)) from None


def file_error(path: object, why: Text) -> InputError:
    return InputError(
        Text("cannot read {path}: {why}.", "no se puede leer {path}: {why}.").fill(
            path=printable(str(path)), why=why
        )
    )

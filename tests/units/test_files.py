"""An encoding that a file does not mark is told from its bytes, or the file is refused."""

import pytest

import thalweg as tw
from units.files import decode


@pytest.mark.parametrize("text", ["¿Cuál es el tirante? «Ñandú» ———— 3 m³/s", "SEÇÃO, ação"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_western_text_is_read(text, encoding):
    assert decode(text.encode(encoding), "a.csv")[0] == text


@pytest.mark.parametrize(
    "data",
    ["a\nВолга".encode("cp1251"), "a\n長江黄河".encode("gbk"), "a\nNödö".encode() + b"\xff"],
)
def test_another_code_page_is_not_taken_for_windows_1252(data):
    with pytest.raises(tw.InputError, match=r"line 2.*save it as UTF-8"):
        decode(data, "a.csv")

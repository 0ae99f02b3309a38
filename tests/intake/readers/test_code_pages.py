import io

import pytest

from paravent.intake.faults import InvalidValue
from paravent.intake.readers.decoding import decode, stream_encoding
from tests.intake.samples import refusal, upload

NAMES = ["Résidence Bélair", "École", "Bâtiment", "Crèche", "Côte", "Maison à étage", "Tromsø"]
WINDOWS = [
    *NAMES,
    *("L’anse – « Œuvre » n° 2", "25° ; 12 m² ; 3 €", "BÂTIMENT ÉTÉ", "Kárášjohka", "Ål", "Å"),
    *("à suivre…", "l'Île", "Bærum", "São João", "Müller", "1\u00a0200 Pa", "Pointe–Noire", "Ø 12"),
]


@pytest.mark.parametrize(("encoding", "name"), [("mac_roman", "MacRoman"), ("cp850", "CP850")])
@pytest.mark.parametrize("text", NAMES)
def test_another_code_page_is_refused_by_name(small, text, encoding, name):
    content = f"name;factor\r{text};2\r".encode(encoding)
    message = refusal(upload, small, content, "p.csv")
    assert message.startswith("p.csv, line 2: This file seems to be encoded in") and name in message
    with pytest.raises(InvalidValue, match=name):
        stream_encoding(io.BytesIO(content))


@pytest.mark.parametrize("text", WINDOWS)
def test_windows_1252_is_read(text):
    assert decode(f"{text};2".encode("cp1252")) == f"{text};2"

import io

import pytest

from paravent.intake.faults import InvalidValue
from paravent.intake.readers.decoding import decode, stream_encoding
from tests.intake.samples import refusal, upload

NAMES = ["Résidence Bélair", "École", "Bâtiment", "Crèche", "Côte", "Maison à étage", "Tromsø"]
WINDOWS = [
    *NAMES,
    *("L’anse – « Œuvre » n° 2", "25° ; 12 m² ; 3 €", "BÂTIMENT ÉTÉ", "Kárášjohka", "Ål", "Å"),
    *(
        "à suivre…",
        "l'Île",
        "Bærum",
        "São João",
        "Müller",
        "1\u00a0200 Pa",
        "Pointe–Noire",
        "Ø 12",
        "Sámi",
        "Le\u00a0Marin",
        "12 kN·m",
    ),
]


@pytest.mark.parametrize(("encoding", "name"), [("mac_roman", "MacRoman"), ("cp850", "CP850")])
@pytest.mark.parametrize("text", [*NAMES, "PV n° 12", "au-delà"])
def test_another_code_page_is_refused_by_name(small, text, encoding, name):
    content = f"name;factor\r{text};2\r".encode(encoding)
    message = refusal(upload, small, content, "p.csv")
    assert message.startswith("p.csv, line 2: This file seems to be encoded in") and name in message
    with pytest.raises(InvalidValue, match=name):
        stream_encoding(io.BytesIO(content))


def test_another_script_is_not_garbled(small):
    content = "format: 1\nname: Школа".encode("cp1251")
    assert "line 2: This file is in neither UTF-8 nor" in refusal(upload, small, content)


@pytest.mark.parametrize("text", WINDOWS)
def test_windows_1252_is_read(text):
    assert decode(f"{text};2".encode("cp1252")) == f"{text};2"

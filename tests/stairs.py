"""The example pack from another field, and a search for words that belong to the wind packs."""

import io
import re
import zipfile

import pypdf

from tests.projects import EXAMPLES

STAIRS = EXAMPLES / "stairs"
PROJECT = STAIRS / "project.yaml"
ONLY_STAIRS = ("--rules", str(STAIRS), "--packs", "stairs")

_WIND_WORDS = re.compile(
    r"\b(?:vents?|winds?|(?:para)?cyclon\w*|rafales?|gusts?|neige|snow|toitures?|roofs?|uplift"
    r"|soulèvement|contrôleur|eurocodes?|return periods?|période de retour)\b",
    re.IGNORECASE,
)


def text_of(content):
    """The text of a PDF, all the XML of a workbook, or else the content itself."""
    if isinstance(content, str):
        return content
    if content.startswith(b"%PDF"):
        pdf = pypdf.PdfReader(io.BytesIO(content))
        return "\n".join([str(pdf.metadata), *(page.extract_text() for page in pdf.pages)])
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return "\n".join(archive.read(name).decode() for name in archive.namelist())
    return content.decode()


def wind_words(content):
    return {word.lower() for word in _WIND_WORDS.findall(text_of(content))}

"""The size limits on what intake reads. Each is far above real use."""

from typing import NamedTuple

from paravent.intake.faults import InvalidValue
from paravent.text import NO_TEXT, Text

_MEGABYTE = 2**20


class SizeLimit(NamedTuple):
    name: str
    maximum: int
    subject: Text
    """What is counted, with `{}` for the figure."""
    scale: int = 1

    def exceeded(self, place: Text = NO_TEXT) -> InvalidValue:
        figure = f"{self.maximum // self.scale:,}"
        return InvalidValue(
            f"Limite dépassée : {self.subject.fr.format(figure.replace(',', ' '))}.",
            f"Over the limit: {self.subject.en.format(figure)}.",
            limit=self.name,
            place=place,
        )

    def enforce(self, count: int, place: Text = NO_TEXT) -> None:
        if count > self.maximum:
            raise self.exceeded(place)


FILE_SIZE = SizeLimit(
    "file_size",
    10 * _MEGABYTE,
    Text("la taille d'un fichier est d'au plus {} Mo", "a file's size is at most {} MB"),
    _MEGABYTE,
)
UNPACKED_SIZE = SizeLimit(
    "unpacked_size",
    50 * _MEGABYTE,
    Text("un classeur décompressé fait au plus {} Mo", "a workbook unpacks to at most {} MB"),
    _MEGABYTE,
)
MODEL_SIZE = SizeLimit(
    "model_size",
    200 * _MEGABYTE,
    Text("une maquette décompressée fait au plus {} Mo", "a model unpacks to at most {} MB"),
    _MEGABYTE,
)
NESTING = SizeLimit(
    "nesting", 32, Text("au plus {} niveaux d'imbrication", "at most {} levels of nesting")
)
ALIASES = SizeLimit(
    "aliases",
    200_000,
    Text("les alias YAML répètent au plus {} valeurs", "YAML aliases repeat at most {} values"),
)
VALUES = SizeLimit(
    "values",
    500_000,
    Text("au plus {} valeurs ou cellules par fichier", "at most {} values or cells in a file"),
)
TEXT_LENGTH = SizeLimit(
    "text_length",
    2000,
    Text("un texte a au plus {} caractères", "a text has at most {} characters"),
)
ID_LENGTH = SizeLimit(
    "id_length", 200, Text("un repère a au plus {} caractères", "an id has at most {} characters")
)
ELEMENTS = SizeLimit(
    "elements",
    10_000,
    Text("un projet a au plus {} éléments", "a project has at most {} elements"),
)
FAULTS = SizeLimit(
    "faults",
    200,
    Text("seules les {} premières erreurs sont listées", "only the first {} faults are listed"),
)

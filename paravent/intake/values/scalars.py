"""Reading one value of a project as its input's type. A blank reads as None: unknown."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, partial
from typing import Any

from paravent.engine import types as ty
from paravent.engine.guidance import NO_DESCRIPTION, Description
from paravent.engine.program import Limit
from paravent.intake import limits
from paravent.intake.faults import InvalidValue, excerpt
from paravent.intake.readers.decoding import UNDECODED
from paravent.intake.values.choices import NO_WORDS, NONE_WORDS, YES_WORDS, OptionFinder, word_of
from paravent.intake.values.evidence import names_no_evidence
from paravent.intake.values.quantities import quantity_reader, read_quantity
from paravent.spelling import fold

Reader = Callable[[Any], Any]

FORMAT = 1

_PLACEHOLDERS = (NONE_WORDS - {"n"}) | {
    *("", "n a", "na", "nc", "n c", "s o", "sans objet", "inconnu", "inconnue", "a fournir"),
    *("a completer", "a venir", "en attente", "non fourni", "unknown", "todo", "tbd", "tbc"),
    *("en cours", "a definir", "a preciser", "non renseigne", "non communique", "xxx", "pending"),
}
_CACHE_SIZE = 256
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_CONTROL = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_TIME = r"(?:[T ][0-9]{1,2}:[0-9:.]+(?:Z|[-+][0-9:]+)?)?"
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})" + _TIME)
_DAY_FIRST = re.compile(
    r"(?:le )?(?:(?:lun|mar|mercre|jeu|vendre|same)di |dimanche )?"
    r"([0-9]{1,2})(?: ?er)?[-/. ]+(\w+)[-/. ]+([0-9]{4}|[0-9]{2})" + _TIME,
    re.IGNORECASE,
)
_EITHER_WAY = re.compile(r"([0-9]{2})-([0-9]{2})-([0-9]{2})")
_MONTHS = (
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "january february march april may june july august september october november december",
)


def reader(
    kind: ty.Type,
    bounds: tuple[Limit, ...] = (),
    names: Iterable[str] = (),
    about: Description = NO_DESCRIPTION,
) -> Reader:
    """The function that reads a type. `names` are the field's, which may come before a choice."""
    match kind:
        case ty.Quantity():
            return quantity_reader(kind, bounds, _cached(partial(read_quantity, kind, bounds)))
        case ty.Choice():
            options = cache(partial(OptionFinder, kind, tuple(names), about))
            return _cached(partial(_read_choice, kind, options))
        case ty.Element():
            return read_id
    return _PLAIN[kind]


def is_blank(given: object) -> bool:
    return given is None or (isinstance(given, str) and not given.translate(_INVISIBLE).strip())


def _cached(read: Reader) -> Reader:
    """The reader with a cache, since projects repeat their values."""
    known: dict[Any, Any] = {}

    def read_cached(given: Any) -> Any:
        kind = given.__class__
        if kind is str:
            key = given
        elif kind is bool or kind is float or kind is int:
            key = kind, given
        else:
            return None if is_blank(given) else read(given)
        found = known.get(key)
        if found is None and not is_blank(given):
            if len(known) >= _CACHE_SIZE:
                known.clear()
            found = known[key] = read(given)
        return found

    return read_cached


def _read_choice(kind: ty.Choice, options: Callable[[], OptionFinder], given: object) -> str:
    written = given if isinstance(given, str) else excerpt(given)
    return str(written) if written in kind.options else options().find(given)


def _read_yes_no(given: object) -> bool:
    word = word_of(given)
    if word in YES_WORDS or word == "1":
        return True
    if word in NO_WORDS or word == "0":
        return False
    raise InvalidValue(
        f"Répondez par oui ou non ; ici « {excerpt(given)} ». Laissez vide si vous ne savez pas.",
        f"Answer yes or no, not '{excerpt(given)}'. Leave it empty if you do not know.",
    )


def _read_date(given: object) -> datetime.date:
    text = " ".join(excerpt(given).split())
    _refuse_ambiguous_date(text)
    with suppress(ValueError):
        if found := _YEAR_FIRST.fullmatch(text):
            date = datetime.date(*map(int, found.groups()))
        elif found := _DAY_FIRST.fullmatch(unicodedata.normalize("NFC", text)):
            date = datetime.date(_year(found[3]), _month(fold(found[2])), int(found[1]))
        if found and 1800 <= date.year < 2200:
            return date
    raise InvalidValue(
        f"« {text} » n'est pas une date : écrivez jour/mois/année, comme 31/03/2026, "
        "ou 2026-03-31.",
        f"'{text}' is not a date: write day/month/year, as in 31/03/2026, or 2026-03-31.",
    )


def _refuse_ambiguous_date(text: str) -> None:
    """With dashes and a short year, the year may come first or last."""
    readings = set()
    if found := _EITHER_WAY.fullmatch(text):
        for year, month, day in (found.groups(), found.groups()[::-1]):
            with suppress(ValueError):
                readings.add(datetime.date(_year(year), int(month), int(day)))
    if len(readings) > 1:
        one, other = (f"{each:%d/%m/%Y}" for each in sorted(readings))
        raise InvalidValue(
            f"« {text} » se lit de deux façons : écrivez « {one} » ou « {other} ».",
            f"'{text}' is ambiguous: write '{one}' or '{other}'.",
        )


def _year(digits: str) -> int:
    """The year. Two digits stand for 1969 to 2068, as in POSIX."""
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 69 else 1900)


def _month(word: str) -> int:
    named = {
        number
        for months in _MONTHS
        for number, name in enumerate(months.split(), 1)
        if len(word) >= 3 and name.startswith(word)
    }
    return named.pop() if len(named) == 1 else int(word)


def _read_text(given: object) -> str:
    if isinstance(given, bool) or not isinstance(given, str | int | float | datetime.date):
        raise InvalidValue(
            f"Écrivez un texte, entre guillemets s'il le faut ; ici « {excerpt(given)} ».",
            f"Write text, in quotes if needed, not '{excerpt(given)}'.",
        )
    if isinstance(given, int | float) and not abs(given) < 1e30:
        raise InvalidValue("Ce nombre n'est pas un texte.", "This number is not text.")
    text = given if isinstance(given, str) else str(given)
    limits.TEXT_LENGTH.enforce(len(text))
    text = text.replace("\r\n", "\n")
    if control := _CONTROL.search(text):
        if control[0] == UNDECODED:
            raise InvalidValue(
                "Ce texte est dans un autre encodage que le reste : enregistrez le tout en UTF-8.",
                "This text is in another encoding than the rest: save it all as UTF-8.",
            )
        code = f"U+{ord(control[0]):04X}"
        raise InvalidValue(
            f"Ce texte contient un caractère de contrôle ({code}) : retapez-le.",
            f"This text contains a control character ({code}): type it again.",
        )
    return unicodedata.normalize("NFC", text.translate(_INVISIBLE)).strip()


def _read_text_input(given: object) -> str | None:
    """The text, or None for `-` or `à fournir`, which stand in the place of one."""
    text = _read_text(given)
    return None if fold(text[:100]) in _PLACEHOLDERS and len(text) <= 100 else text


def _read_evidence(given: object) -> str | None:
    """The reference of a document, or None for words that say that there is none that stands."""
    text = _read_text_input(given)
    return None if text is None or names_no_evidence(text) else text


def _read_id(given: object) -> str:
    identifier = " ".join(_read_text(given).split())
    limits.ID_LENGTH.enforce(len(identifier))
    return identifier


def read_format(given: object) -> int | None:
    if given.__class__ is int and given == FORMAT:
        return FORMAT
    if is_blank(given):
        return None
    if excerpt(given) not in ("1", "1.0", "1,0"):
        raise InvalidValue(
            f"Cette version de Paravent lit le format {FORMAT} ; ici « {excerpt(given)} ».",
            f"This version of Paravent reads format {FORMAT}, not '{excerpt(given)}'.",
        )
    return FORMAT


read_text = _cached(_read_text)
read_id = _cached(_read_id)
read_evidence = _cached(_read_evidence)
_PLAIN: dict[ty.Type, Reader] = {
    ty.YES_NO: _cached(_read_yes_no),
    ty.DATE: _cached(_read_date),
    ty.TEXT: _cached(_read_text_input),
}

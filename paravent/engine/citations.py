"""Writing several citations as one."""

from collections.abc import Iterable, Mapping

from paravent.engine.terms import Citation
from paravent.text import SEMICOLON, Language, Text


def cited(
    citations: Iterable[Citation], language: Language, numbers: Mapping[str, int] | None = None
) -> str:
    """Citations as one text, in which each source is named once and followed by its places."""
    places: dict[str, dict[str, None]] = {}
    for each in citations:
        title = each.text.say(language).removesuffix(each.place)
        source = f"[{numbers[each.source]}]\u00a0" if numbers else title
        places.setdefault(source, {}).update(dict.fromkeys(each.place.split(", ")))
    written = (source + ", ".join(_once(each)) for source, each in places.items())
    return SEMICOLON.say(language).join(written)


def cited_text(citations: Iterable[Citation]) -> Text:
    listed = tuple(citations)
    return Text(cited(listed, "fr"), cited(listed, "en"))


def _once(places: Mapping[str, None]) -> list[str]:
    """The places, without those that already end a range such as `§ 3.1 à § 3.3`."""
    ends = {end for each in places if " à " in each for end in each.split(" à ")}
    return [each for each in places if each not in ends]

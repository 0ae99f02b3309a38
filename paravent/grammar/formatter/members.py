"""Lining up the options of a choice and the fields of a record."""

from collections.abc import Sequence
from typing import NamedTuple

from paravent.grammar.formatter.lines import WIDTH, Layout
from paravent.grammar.formatter.tokens import Phrase, Word, width


class _Line(NamedTuple):
    head: list[Word]
    notation: list[Word]
    """Its `symbol` and `unit`."""
    fr: list[Word]
    en: list[Word]
    others: list[Phrase]


def lay_out_members(declaration: Phrase, layout: Layout) -> None:
    lines = []
    for member in declaration.each("option", "field"):
        layout.starts[member.first] = 2
        if line := _line(member):
            lines.append(line)
        else:
            layout.starts.update((attribute.first, 4) for attribute in member.attributes())
    if not lines:
        return
    notation = 3 + max(width(line.head) for line in lines)
    fr = notation + max(width(line.notation) + bool(line.notation) for line in lines)
    en = max(sorted(fr + width(line.fr) + 1 for line in lines), key=lambda at: _fit(lines, fr, at))
    # When more than a few labels wrap, they read better if they all do.
    paired = _fit(lines, fr, en) >= 0.8 * len(lines)
    for line in lines:
        layout.columns.update(dict.fromkeys(line.head[1:] + line.notation, 0))
        layout.columns.update({**dict.fromkeys(line.notation[:1], notation), line.fr[0]: fr})
        if paired and _fit([line], fr, en):
            layout.columns[line.en[0]] = en
        else:
            layout.starts[line.en[0]] = fr
        layout.starts.update((attribute.first, fr) for attribute in line.others)


def _line(member: Phrase) -> _Line | None:
    """None if the member does not read as a head, then `fr`, then `en`."""
    attributes = member.attributes()
    keywords = [attribute.first.text for attribute in attributes]
    at = next((i for i, word in enumerate(keywords) if word not in ("symbol", "unit")), 0)
    if keywords[at : at + 2] != ["fr", "en"]:
        return None
    words = member.source[member.start : attributes[at + 1].end]
    commented = any(w.beside for w in words[:-1]) or any(any(w.above) for w in words[1:])
    if commented or any("\n" in word.text for word in words):
        return None
    return _Line(
        member.source[member.start : attributes[0].start],
        member.source[attributes[0].start : attributes[at].start],
        attributes[at].words,
        attributes[at + 1].words,
        attributes[at + 2 :],
    )


def _fit(lines: Sequence[_Line], fr: int, en: int) -> int:
    """How many of the lines hold both labels, with the English one in that column."""
    return sum(fr + width(line.fr) < en <= WIDTH - width(line.en) for line in lines)

"""Lining up the options of a choice and the fields of a record."""

from collections.abc import Sequence
from typing import NamedTuple

from paravent.grammar.formatter.lines import WIDTH, TokenLayout
from paravent.grammar.formatter.tokens import ParseNode, RuleToken, width


class _MemberLine(NamedTuple):
    head: list[RuleToken]
    notation: list[RuleToken]
    """Its `symbol` and `unit`."""
    fr: list[RuleToken]
    en: list[RuleToken]
    others: list[ParseNode]


def lay_out_members(declaration: ParseNode, layout: TokenLayout) -> None:
    lines = []
    for member in declaration.children_of("option", "field"):
        layout.starts[member.first] = 2
        if line := _line(member):
            lines.append(line)
        else:
            layout.starts.update((attribute.first, 4) for attribute in member.attributes())
    if not lines:
        return
    notation = 3 + max(width(line.head) for line in lines)
    fr = notation + max(width(line.notation) + 1 if line.notation else 0 for line in lines)
    candidates = sorted(fr + width(line.fr) + 1 for line in lines)
    en = max(candidates, key=lambda column: _count_fitting(lines, fr, column))
    # When more than a few labels wrap, they read better if they all do.
    paired = _count_fitting(lines, fr, en) >= 0.8 * len(lines)
    for line in lines:
        layout.columns.update(dict.fromkeys(line.head[1:] + line.notation, 0))
        layout.columns.update({**dict.fromkeys(line.notation[:1], notation), line.fr[0]: fr})
        if paired and _count_fitting([line], fr, en):
            layout.columns[line.en[0]] = en
        else:
            layout.starts[line.en[0]] = fr
        layout.starts.update((attribute.first, fr) for attribute in line.others)


def _line(member: ParseNode) -> _MemberLine | None:
    """The member split into columns; None unless it is a head, then `fr`, then `en`."""
    attributes = member.attributes()
    keywords = [attribute.first.text for attribute in attributes]
    at = next((i for i, token in enumerate(keywords) if token not in ("symbol", "unit")), 0)
    if keywords[at : at + 2] != ["fr", "en"]:
        return None
    tokens = member.source[member.start : attributes[at + 1].end]
    commented = any(w.end_comment for w in tokens[:-1]) or any(any(w.above) for w in tokens[1:])
    if commented or any("\n" in token.text for token in tokens):
        return None
    return _MemberLine(
        member.source[member.start : attributes[0].start],
        member.source[attributes[0].start : attributes[at].start],
        attributes[at].tokens,
        attributes[at + 1].tokens,
        attributes[at + 2 :],
    )


def _count_fitting(lines: Sequence[_MemberLine], fr: int, en: int) -> int:
    """How many of the lines hold both labels, with the English one in that column."""
    return sum(fr + width(line.fr) < en <= WIDTH - width(line.en) for line in lines)

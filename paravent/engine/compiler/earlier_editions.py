"""Linking packs when one that the user saved replaces a shipped pack that has since grown."""

from collections.abc import Sequence

from paravent.engine.compiler.linker import link
from paravent.engine.editions import edition_packs, likely_editions, shipped_id, with_editions
from paravent.engine.packs import PackFiles
from paravent.engine.program import Program
from paravent.grammar.diagnostics import Diagnostic, RuleError, Span
from paravent.text import Text

_OTHER_EDITION = Text(
    "Un jeu de --rules remplace un jeu fourni dont ceux-ci dépendent. Donnez aussi les jeux de la "
    "même édition que lui, ou choisissez avec --packs ceux à appliquer.",
    "A pack of --rules replaces a shipped one that these depend on. Give the packs of its own "
    "edition too, or choose with --packs those to apply.",
)


def link_across_editions(packs: Sequence[PackFiles]) -> Program:
    """Link the packs. A shipped one that a replacement breaks is taken from an earlier edition."""
    try:
        return link(packs)
    except RuleError as error:
        broken = _shipped_at_fault(error)
        if not broken or all(shipped_id(pack.folder) for pack in packs):
            raise
        for edition in likely_editions(packs):
            if program := _link_with(packs, edition, broken):
                return program
        raise RuleError([*error.diagnostics, Diagnostic(Span(""), _OTHER_EDITION)]) from None


def _link_with(packs: Sequence[PackFiles], edition: str, ids: set[str]) -> Program | None:
    """Link with these packs from an edition, and with any others that this breaks in turn."""
    if not ids <= edition_packs(edition).keys():
        return None
    try:
        return link(with_editions(packs, dict.fromkeys(ids, edition)))
    except RuleError as error:
        broken = _shipped_at_fault(error) - ids
        return _link_with(packs, edition, ids | broken) if broken else None


def _shipped_at_fault(error: RuleError) -> set[str]:
    """The shipped packs that hold the errors; none if any error lies elsewhere."""
    ids = {shipped_id(each.span.file) for each in error.diagnostics}
    return set() if "" in ids else ids

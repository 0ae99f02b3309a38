"""Linking a pack that the user saved, with a frozen edition's packs where today's do not suit."""

import re
from collections.abc import Sequence

from paravent.engine.compiler.linker import link
from paravent.engine.compiler.manifests import pack_id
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
    """Link the packs. Shipped ones that a user's pack clashes with are taken from an edition."""
    try:
        return link(packs)
    except RuleError as error:
        if len(_shipped_ids(packs)) in (0, len(packs)):
            raise
        broken = _shipped_at_fault(error)
        for edition in likely_editions(packs):
            program = _link_with(packs, edition, broken) if broken else None
            if program is None and (broken or _may_suit(packs, edition, error)):
                program = _link_with(packs, edition, _shipped_ids(packs))
            if program:
                return program
        advice = [Diagnostic(Span(""), _OTHER_EDITION)] if broken else []
        raise RuleError([*error.diagnostics, *advice]) from None


def _link_with(packs: Sequence[PackFiles], edition: str, ids: set[str]) -> Program | None:
    """Link with these packs from an edition, and with any others that this breaks in turn."""
    try:
        return link(with_editions(packs, dict.fromkeys(ids, edition)))
    except RuleError as error:
        broken = _shipped_at_fault(error) - ids
        return _link_with(packs, edition, ids | broken) if broken else None


def _shipped_ids(packs: Sequence[PackFiles]) -> set[str]:
    return {shipped_id(pack.folder) for pack in packs} - {""}


def _shipped_at_fault(error: RuleError) -> set[str]:
    """The shipped packs that hold the errors; none if any error lies elsewhere."""
    ids = {shipped_id(each.span.file) for each in error.diagnostics}
    return set() if "" in ids else ids


def _may_suit(packs: Sequence[PackFiles], edition: str, error: RuleError) -> bool:
    """Whether the edition is worth compiling: a slip of the pen must be reported without that.

    It is when the user's pack is a copy of one of its packs, or when an error is at a name that
    has come or gone since.
    """
    earlier = edition_packs(edition)
    today = [pack for pack in packs if shipped_id(pack.folder)]
    if any(pack_id(pack) in earlier for pack in packs if not shipped_id(pack.folder)):
        return True
    names = (_underlined(each) for each in error.diagnostics)
    return any(_writes(today, name) != _writes(list(earlier.values()), name) for name in names)


def _underlined(diagnostic: Diagnostic) -> str:
    return diagnostic.excerpt[diagnostic.span.column - 1 : diagnostic.span.end_column - 1]


def _writes(packs: Sequence[PackFiles], name: str) -> bool:
    whole = re.compile(rf"{re.escape(name)}(?![\w.])")
    return any(whole.search(pack.texts[file]) for pack in packs for file in pack.rule_files)

"""Flaws in packs that load: each module finds one family of them."""

from paravent.authoring.lint.directions import broken_directions
from paravent.authoring.lint.rows import unreachable_rows
from paravent.authoring.lint.usage import unused
from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.lint.wording import uncited, untranslated
from paravent.authoring.loaded_packs import LoadedPacks

__all__ = ["Flaw", "lint"]


def lint(book: LoadedPacks) -> list[LintWarning]:
    """The flaws of the chosen packs, in reading order."""
    checks = unreachable_rows, broken_directions, unused, untranslated, uncited
    return sorted({flaw for check in checks for flaw in check(book)})

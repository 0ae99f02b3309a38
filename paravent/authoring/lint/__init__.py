"""Warnings about packs that load: each module finds one family of them."""

from paravent.authoring.lint.directions import broken_directions
from paravent.authoring.lint.rows import unreachable_rows
from paravent.authoring.lint.usage import unused
from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.lint.wording import absent_pictures, uncited, untranslated
from paravent.authoring.loaded_packs import LoadedPacks


def lint(loaded: LoadedPacks) -> list[LintWarning]:
    """The warnings of the chosen packs, in reading order. A template's is given for one use."""
    checks = unreachable_rows, broken_directions, unused, untranslated, uncited, absent_pictures
    distinct: dict[LintWarning, LintWarning] = {}
    for each in sorted(warning for check in checks for warning in check(loaded)):
        distinct.setdefault(each._replace(span=each.span._replace(used_at="")), each)
    return list(distinct.values())

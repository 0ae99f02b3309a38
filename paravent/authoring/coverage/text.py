"""Coverage, as `paravent rules test --coverage` prints it."""

from collections.abc import Iterator, Sequence

from paravent.authoring.coverage.targets import REQUIRED, CoverageTarget, Measure, gaps
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.grammar.diagnostics import Diagnostic
from paravent.text import Language, Text

_HEADS: dict[Measure, Text] = {
    "clauses": Text("clauses", "clauses"),
    "rows": Text("lignes", "rows"),
    "overrides": Text("dérogations", "overrides"),
    "points": Text("points*", "points*"),
    "cells": Text("cases*", "cells*"),
}
_FOOTNOTE = Text(
    "* Lignes des tableaux interpolés et cases des tableaux « across », pour information "
    "(détail : --cells).",
    "* Rows of interpolated tables and cells of 'across' tables, for information "
    "(to list them: --cells).",
)


def coverage_lines(
    loaded: LoadedPacks, targets: Sequence[CoverageTarget], language: Language, cells: bool = False
) -> Iterator[str]:
    for target in targets:
        if target.gap and (cells or target.measure in REQUIRED):
            yield Diagnostic(target.span, target.gap).say(language)
    grid = [[Text("jeu", "pack").say(language), *(head.say(language) for head in _HEADS.values())]]
    for pack in loaded.chosen:
        files = set(map(pack.files.path, pack.files.texts))
        own = [target for target in targets if target.span.owning_file in files]
        grid.append([pack.id, *(_fraction(own, measure) for measure in _HEADS)])
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    yield ""
    for name, *shares in grid:
        yield "  ".join([name.ljust(widths[0]), *map(str.rjust, shares, widths[1:])])
    if any(target.measure not in REQUIRED for target in targets):
        yield _FOOTNOTE.say(language)
    count = len(gaps(targets))
    incomplete = Text(
        f"Couverture incomplète : {count} manque(s)", f"Coverage is incomplete: {count} gap(s)"
    )
    yield ""
    yield (incomplete if count else Text("Couverture complète", "Coverage is full")).say(language)


def _fraction(targets: Sequence[CoverageTarget], measure: Measure) -> str:
    reached = [target.gap is None for target in targets if target.measure == measure]
    return f"{sum(reached)}/{len(reached)}" if reached else "-"

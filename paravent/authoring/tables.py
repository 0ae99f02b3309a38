"""A table of the program, beside the rows that its author wrote."""

from collections.abc import Iterator
from typing import NamedTuple

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.engine import terms as t
from paravent.engine.program import Definition, Program
from paravent.grammar.diagnostics import Span
from paravent.grammar.syntax import Declaration


class Table(NamedTuple):
    declaration: Declaration
    definition: Definition
    lookup: t.Lookup

    @property
    def name(self) -> str:
        return self.definition.name

    @property
    def interpolates(self) -> bool:
        return any(key.interpolated for key in self.declaration.keys)

    def rows(self) -> dict[Span, list[int]]:
        """Each written row, with its results: one for each `across` column."""
        rows: dict[Span, list[int]] = {}
        for index, span in enumerate(self.lookup.spans):
            rows.setdefault(span, []).append(index)
        return rows


def tables(book: LoadedPacks) -> Iterator[Table]:
    """The tables of the chosen packs, as they stand before any override."""
    return (table_of(book.program, declaration) for declaration in book.declared("table"))


def table_of(program: Program, declaration: Declaration) -> Table:
    definition = program.definitions[declaration.name.text]
    body = definition.body
    while isinstance(body, t.If):
        body = body.otherwise
    assert isinstance(body, t.Lookup)
    return Table(declaration, definition, body)

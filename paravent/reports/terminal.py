"""Laying out text for a terminal: wrapped lines, headings and tables."""

from collections.abc import Iterator, Sequence

from paravent.printing import wrap

WIDTH = 80


def wrapped(words: str, first: str = "", rest: str | None = None) -> list[str]:
    """The words as lines of a terminal's width."""
    return wrap(words, WIDTH, first, rest)


def heading(words: str, rule: str = "═") -> tuple[str, ...]:
    """A blank line, the words, and a rule under them."""
    return "", *wrapped(words), rule * min(len(words), WIDTH)


def tabulated(header: Sequence[str], rows: Sequence[Sequence[str]], indent: str) -> Iterator[str]:
    """Aligned columns, or a sentence for each row when they would be too wide."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    if len(indent) + sum(widths) + 2 * (len(widths) - 1) > WIDTH:
        yield from wrapped(" | ".join(header), indent, indent + "  ")
        for row in rows:
            yield from wrapped(" | ".join(row), indent, indent + "  ")
        return
    for row in (header, *rows):
        cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=True))
        yield from wrapped("  ".join(cells), indent)

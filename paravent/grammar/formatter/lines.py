"""Writing words out as lines, with their comments."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from paravent.grammar.formatter.tokens import Phrase, Word

WIDTH = 100
_UNBROKEN = ("number", "signed", "bound", "worded", "naming", "cite", "direction", "phrased")
_LEVEL = ("binary", "not_in", "comprehension")
"""Their lines start in one column, if the first starts a line."""


@dataclass
class Layout:
    starts: dict[Word, int] = field(default_factory=dict)
    """The words that start a line, with their indentation."""
    columns: dict[Word, int] = field(default_factory=dict)
    """The words that stay on their line, and start in a set column."""
    paragraphs: set[Word] = field(default_factory=set)
    """The words that a blank line must come before."""
    indented: set[Word] = field(default_factory=set)
    """The words inside a template. Their lines are laid out as any other, then moved right."""


def write(words: Sequence[Word], closing: Sequence[str], layout: Layout) -> str:
    page = _Page(layout)
    indented: set[int] = set()
    for index, word in enumerate(words):
        count = len(page.lines)
        page.add(word, words[index - 1] if index else None, words[index + 1 : index + 2])
        if word in layout.indented:
            indented.update(range(count, len(page.lines)))
    page.comments(closing, 0)
    lines = (f"  {line}" if line and n in indented else line for n, line in enumerate(page.lines))
    text = "\n".join(lines).strip("\n")
    return text + "\n" if text else ""


class _Page:
    def __init__(self, layout: Layout) -> None:
        self.lines: list[str] = []
        self._layout = layout
        self._indent = 0
        self._places: dict[Word, tuple[int, int]] = {}
        """The indentation of a word's line, and the word's own column."""

    def add(self, word: Word, previous: Word | None, following: Sequence[Word]) -> None:
        indent = self._layout.starts.get(word)
        if indent is None and previous and self._breaks(word, previous, following):
            indent = self._hanging(word, previous)
        if indent is not None:
            self.comments(self._above(word), indent)
            self.lines.append(" " * indent)
            self._indent = indent
        elif not word.glued:
            self.lines[-1] = f"{self.lines[-1]} ".ljust(self._layout.columns.get(word, 0))
        column = len(self.lines[-1])
        self._places[word] = self._indent, column
        first, *others = word.text.split("\n")
        self.lines[-1] += first.rstrip() if others else first
        self.lines += [(" " * (column + 1) + line.strip()).rstrip() for line in others]
        if word.beside:
            self.lines[-1] += f"  {word.beside}"

    def comments(self, lines: Sequence[str], indent: int) -> None:
        for line in lines:
            if line or (self.lines and self.lines[-1]):
                self.lines.append((" " * indent + line).rstrip())

    def _above(self, word: Word) -> list[str]:
        """A blank line parts declarations, and may part the lines of one."""
        if word in self._layout.paragraphs:
            return ["", *word.above]
        return word.above if word in self._layout.starts else [line for line in word.above if line]

    def _breaks(self, word: Word, previous: Word, following: Sequence[Word]) -> bool:
        if previous.beside or any(word.above):
            return True
        if word.joint.rule == "text":
            if word.kind != "EN":
                return False
            end = len(self.lines[-1]) + len(" en ") + len(following[0].text)
            return word.broken or end > WIDTH or "\n" in previous.text + following[0].text
        if word in self._layout.columns or word.joint.rule in _UNBROKEN:
            return False
        stranded = previous is word.joint.first and previous in self._layout.starts
        return word.broken and not stranded and word.text not in (",", ";", ":")

    def _hanging(self, word: Word, previous: Word) -> int:
        """A line hangs from the one that starts the phrase which it continues."""
        joint = word.joint
        branch = joint.rule == "conditional" and word.kind in ("THEN", "ELSE")
        indent, column = self._places[(_chain(joint) if branch else joint).first]
        if joint.rule == "text":
            return column
        if word.text in (")", "]", "}"):
            return max(indent, 2)
        if indent == 0:
            declared = joint.parent is not None and joint.parent.rule in ("start", "template")
            return 2 if (previous.text == "=" and declared) or joint.rule == "apply" else 4
        if word.kind == "THEN" and _is_chained(joint):
            return indent + 2
        if indent == column and (branch or joint.rule in _LEVEL):
            return indent
        return indent + (4 if previous.text == "->" else 2)


def _is_chained(conditional: Phrase) -> bool:
    return conditional.parts[-1].rule == "conditional" or _chain(conditional) is not conditional


def _chain(conditional: Phrase) -> Phrase:
    """The first `if` of a run of `else if`."""
    while (outer := conditional.parent) and outer.rule == "conditional":
        if outer.parts[-1] is not conditional or conditional.first.broken:
            break
        conditional = outer
    return conditional

"""The reference, as text for a terminal or as a Markdown page."""

import re
from collections.abc import Iterator, Sequence

from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.reference.index import Section, sources
from paravent.engine.compiler.attributes import caption
from paravent.grammar.syntax import Declaration
from paravent.printing import wrap
from paravent.text import Language, Text

_SENTENCES = {
    "clause": Text("Clause", "Clause"),
    "doubt": Text("Doute", "Doubt"),
    "assumption": Text("Hypothèse", "Assumption"),
    "notice": Text("Avertissement", "Notice"),
    "refuse": Text("Refus", "Refusal"),
    "unchecked": Text("Non vérifié, comme le dit le rapport", "Not checked, as reports say"),
    "omitted": Text("Non transcrit", "Not encoded"),
}
_NAMED = ("clause", "doubt", "refuse")
_LISTS = {
    ("table", "data"): Text("Tableaux", "Tables"),
    ("value", "function"): Text("Valeurs", "Values"),
    ("override",): Text("Dérogations à", "Overrides of"),
    ("input", "choice", "record"): Text("Données", "Inputs"),
    ("section",): Text("Chapitres", "Chapters"),
}
_TITLE = Text("Référence des règles", "Rule reference")
_PREAMBLE = Text(
    "Chaque section de chaque source, ce qui la transcrit, et ce qui n'est pas transcrit. Cette "
    "page est écrite par `paravent rules list --format markdown` : ne la modifiez pas à la main.",
    "Each section of each source, what encodes it, and what is not encoded and why. This page is "
    "written by `paravent rules list --format markdown --lang en -o docs/reference.md`: change the "
    "packs, not the page.",
)
_FORGOTTEN = Text("Aucune règle ne cite cette section.", "No rule cites this section.")
_GENERAL = Text("Limites générales", "General limits")


def _wrapped(words: str, first: str, others: str) -> str:
    return "\n".join(wrap(words, 100, first, others))


class Page:
    """Plain text. `Markdown` changes only the marks."""

    def __init__(self, book: LoadedPacks, language: Language) -> None:
        self._book, self._language = book, language
        self._colon = Text(" :", ":").say(language)

    def __str__(self) -> str:
        return "\n".join((*self._opening(), *self._sources())).strip("\n") + "\n"

    def _opening(self) -> Iterator[str]:
        for pack in self._book.chosen:
            yield f"{pack.id} {pack.summary().version} — {self._label(pack.manifest)}"
            yield f"    {pack.files.folder}"

    def _heading(self, level: int, words: str) -> str:
        return f"\n{words}\n{'=' * min(len(words), 100)}" if level == 2 else f"\n{words}"

    def _paragraph(self, words: str) -> str:
        return _wrapped(words, "", "")

    def _item(self, words: str) -> str:
        return _wrapped(words, " " * 4, " " * 6)

    def _code(self, name: str) -> str:
        return name

    def _prose(self, words: str) -> str:
        return words

    def _label(self, declaration: Declaration) -> str:
        return self._prose(caption(declaration).label.say(self._language))

    def _sources(self) -> Iterator[str]:
        for source, sections in sources(self._book):
            yield self._heading(2, self._label(source))
            if reference := caption(source).help.say(self._language):
                yield self._paragraph(self._prose(reference))
            for section in sections:
                yield from self._section(section)
        limits = [
            each for each in self._book.declared("unchecked", "omitted") if not each.one("cite")
        ]
        if limits:
            yield self._heading(2, _GENERAL.say(self._language))
            yield from self._items(limits)

    def _section(self, section: Section) -> Iterator[str]:
        text = section.heading.text if section.heading else None
        title = text.say(self._language) if text else section.place
        words = section.place if title == section.place else f"{section.place} — {title}"
        yield self._heading(3, self._prose(words))
        yield from self._items(section.citing)
        if section.forgotten:
            yield self._item(_FORGOTTEN.say(self._language))

    def _items(self, citing: Sequence[Declaration]) -> Iterator[str]:
        sentences = [self._sentences(citing, keyword) for keyword in _SENTENCES]
        yield from sentences[0]
        for keywords, title in _LISTS.items():
            names = dict.fromkeys(each.name.text for each in citing if each.keyword in keywords)
            if names:
                listed = ", ".join(map(self._code, names))
                yield self._item(f"{title.say(self._language)}{self._colon} {listed}")
        yield from (item for items in sentences[1:] for item in items)

    def _sentences(self, citing: Sequence[Declaration], keyword: str) -> Iterator[str]:
        for each in citing:
            if each.keyword == keyword:
                name = f" {self._code(each.name.text)}" if keyword in _NAMED else ""
                title = _SENTENCES[keyword].say(self._language)
                yield self._item(f"{title}{name}{self._colon} {self._label(each)}")


class Markdown(Page):
    def __str__(self) -> str:
        return re.sub(r"\n{3,}", "\n\n", super().__str__())

    def _opening(self) -> Iterator[str]:
        yield self._heading(1, _TITLE.say(self._language))
        yield self._paragraph(_PREAMBLE.say(self._language))
        yield Text("| Jeu | Version | Objet |", "| Pack | Version | Subject |").say(self._language)
        yield "| --- | --- | --- |"
        for pack in self._book.chosen:
            cells = map(self._prose, (pack.id, pack.summary().version))
            yield f"| {' | '.join(cells)} | {self._label(pack.manifest)} |"

    def _heading(self, level: int, words: str) -> str:
        return f"\n{'#' * level} {words}\n"

    def _paragraph(self, words: str) -> str:
        return f"{words}\n"

    def _item(self, words: str) -> str:
        return f"- {words}"

    def _code(self, name: str) -> str:
        return f"`{name}`"

    def _prose(self, words: str) -> str:
        return re.sub(r"[\\`*_<>\[\]|]", r"\\\g<0>", words)

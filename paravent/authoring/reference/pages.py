"""The reference, as text for a terminal or as a Markdown page."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.authoring.reference.index import SourceSection, sources
from paravent.engine.compiler.attributes import caption
from paravent.grammar.syntax import Declaration, Name
from paravent.printing import wrap
from paravent.text import Language, Text

_CROSS_CHECKED = Text("Contrôles de cohérence", "Cross-checked")
_TRUSTED = Text("Données admises sans contrôle", "Taken on trust")
_ONE_PER_LINE = {
    "clause": Text("Clause", "Clause"),
    "derive": Text("Élément déduit", "Derived element"),
    "doubt": Text("Doute", "Doubt"),
    "assumption": Text("Hypothèse", "Assumption"),
    "notice": Text("Avertissement", "Notice"),
    "exemption": Text("Exemption", "Exemption"),
    "refuse": Text("Refus", "Refusal"),
    "unchecked": Text("Non vérifié, comme le dit le rapport", "Not checked, as reports say"),
    "omitted": Text("Non transcrit", "Not encoded"),
}
_NAMED = ("clause", "derive", "doubt", "refuse")
_LISTS = {
    ("table", "data"): Text("Tableaux", "Tables"),
    ("value", "function"): Text("Valeurs", "Values"),
    ("override",): Text("Dérogations à", "Overrides of"),
    ("input", "choice", "record"): Text("Données", "Inputs"),
    ("describe",): Text("Déclaré par un autre jeu", "Declared by another pack"),
    ("trusted",): _TRUSTED,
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
_UNCITED = Text("Aucune règle ne cite cette section.", "No rule cites this section.")
_GENERAL = Text("Limites générales", "General limits")


def _names(declaration: Declaration) -> list[Name]:
    return declaration.described if declaration.keyword == "describe" else [declaration.name]


class TextReference:
    """The reference as plain text. `Markdown` changes only the markup."""

    def __init__(self, loaded: LoadedPacks, language: Language) -> None:
        self._loaded, self._language = loaded, language
        self._colon = Text(" :", ":").say(language)

    def __str__(self) -> str:
        lines = (*self._opening(), *self._sources(), *self._data_checks())
        return "\n".join(lines).strip("\n") + "\n"

    def _opening(self) -> Iterator[str]:
        for pack in self._loaded.chosen:
            yield f"{pack.id} {pack.summary().version} — {self._label(pack.manifest)}"
            yield f"    {pack.files.folder}"

    def _heading(self, level: int, words: str) -> str:
        return f"\n{words}\n{'=' * min(len(words), 100)}" if level == 2 else f"\n{words}"

    def _paragraph(self, words: str) -> str:
        return "\n".join(wrap(words, 100))

    def _item(self, words: str) -> str:
        return "\n".join(wrap(words, 100, " " * 4, " " * 6))

    def _code(self, name: str) -> str:
        return name

    def _escaped(self, words: str) -> str:
        return words

    def _label(self, declaration: Declaration) -> str:
        return self._escaped(caption(declaration).label.say(self._language))

    def _sources(self) -> Iterator[str]:
        for source, sections in sources(self._loaded):
            yield self._heading(2, self._label(source))
            if reference := caption(source).help.say(self._language):
                yield self._paragraph(self._escaped(reference))
            for section in sections:
                yield from self._section(section)
        left_out = self._loaded.chosen_declarations("unchecked", "omitted")
        if limits := [each for each in left_out if not each.one("cite")]:
            yield self._heading(2, _GENERAL.say(self._language))
            yield from self._items(limits)

    def _data_checks(self) -> Iterator[str]:
        """For each pack, the clauses that cross-check a project and the inputs taken on trust."""
        for pack in self._loaded.chosen:
            clauses = [each for each in declarations([pack], "clause") if each.one("consistency")]
            lists = {_CROSS_CHECKED: clauses, _TRUSTED: list(declarations([pack], "trusted"))}
            for title, listed in lists.items():
                if listed:
                    heading = f"{pack.id} — {title.say(self._language)}"
                    yield self._heading(2, self._escaped(heading))
                    for _, group in groupby(listed, key=self._label):
                        alike = list(group)
                        names = ", ".join(self._code(each.name.text) for each in alike)
                        yield self._entry(names, alike[0])

    def _entry(self, head: str, declaration: Declaration) -> str:
        return self._item(f"{head}{self._colon} {self._label(declaration)}")

    def _section(self, section: SourceSection) -> Iterator[str]:
        text = section.heading.text if section.heading else None
        title = text.say(self._language) if text else section.place
        words = section.place if title == section.place else f"{section.place} — {title}"
        yield self._heading(3, self._escaped(words))
        yield from self._items(section.citing)
        if section.uncited:
            yield self._item(_UNCITED.say(self._language))

    def _items(self, citing: Sequence[Declaration]) -> Iterator[str]:
        yield from self._labelled(citing, "clause")
        for keywords, title in _LISTS.items():
            found = (each for each in citing if each.keyword in keywords)
            names = dict.fromkeys(name.text for each in found for name in _names(each))
            if names:
                listed = ", ".join(map(self._code, names))
                yield self._item(f"{title.say(self._language)}{self._colon} {listed}")
        for keyword in _ONE_PER_LINE:
            if keyword != "clause":
                yield from self._labelled(citing, keyword)

    def _labelled(self, citing: Sequence[Declaration], keyword: str) -> Iterator[str]:
        for each in citing:
            if each.keyword == keyword:
                name = f" {self._code(each.name.text)}" if keyword in _NAMED else ""
                yield self._entry(_ONE_PER_LINE[keyword].say(self._language) + name, each)


class MarkdownReference(TextReference):
    def __str__(self) -> str:
        return re.sub(r"\n{3,}", "\n\n", super().__str__())

    def _opening(self) -> Iterator[str]:
        yield self._heading(1, _TITLE.say(self._language))
        yield self._paragraph(_PREAMBLE.say(self._language))
        yield Text("| Jeu | Version | Objet |", "| Pack | Version | Subject |").say(self._language)
        yield "| --- | --- | --- |"
        for pack in self._loaded.chosen:
            cells = map(self._escaped, (pack.id, pack.summary().version))
            yield f"| {' | '.join(cells)} | {self._label(pack.manifest)} |"

    def _heading(self, level: int, words: str) -> str:
        return f"\n{'#' * level} {words}\n"

    def _paragraph(self, words: str) -> str:
        return f"{words}\n"

    def _item(self, words: str) -> str:
        return f"- {words}"

    def _code(self, name: str) -> str:
        return f"`{name}`"

    def _escaped(self, words: str) -> str:
        return re.sub(r"[\\`*_<>\[\]|]", r"\\\g<0>", words)

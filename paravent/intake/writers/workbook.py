"""Writing a project as a workbook to fill in: its own sheet, and one for each list."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from paravent.engine import types as ty
from paravent.engine.display import label_with_id, path_label
from paravent.engine.memo import Derived
from paravent.engine.program import Program
from paravent.intake.model.fields import NONE, ProjectField, Route, key_of, project_fields
from paravent.intake.model.overlay import id_key
from paravent.intake.sheets.derived_rows import LABEL_HEADING
from paravent.intake.sheets.forms import TITLES
from paravent.intake.sheets.grid import column_letters
from paravent.intake.sheets.headings import SEPARATOR, label_of, routes_in, unit_of
from paravent.intake.sheets.project import list_named, sheet_name
from paravent.intake.values.quantities import split_figure, typed_unit
from paravent.intake.writers.derived_elements import derived_by_list, not_typed
from paravent.intake.writers.field_help import NONE_WORD, YES_NO_WORDS, guidance
from paravent.intake.writers.origins import NO_ORIGINS, Origins
from paravent.intake.writers.streamed_sheets import to_bytes
from paravent.intake.writers.workbook_style import (
    SheetWriter,
    heading_with_key,
    new_workbook,
)
from paravent.text import Language, Text

_SPARE_ROWS, _GUIDED_ROWS = 15, 1000
_LABEL_WIDTH = 44
_CHOICES = "#choices"
_TITLE = Text("Projet à vérifier", "Project to check")
_FORM_HELP = Text(
    "Remplissez les cellules jaunes de chaque feuille. Une cellule vide est une donnée inconnue : "
    "le rapport dira si elle est nécessaire.",
    "Fill in the yellow cells of each sheet. An empty cell is unknown: the report will say "
    "whether it is needed.",
)
_ORIGINS = Text("Origine des valeurs", "Origin of the values")
_TO_CHECK = Text("À contrôler", "To be checked")
_LIST_HELP = Text(
    "Un élément par ligne. S'il n'y en a pas, écrivez « aucun » comme repère : une feuille vide "
    "signifie « inconnu ».",
    "One element per row. If there are none, write 'none' as the id: an empty sheet means unknown.",
)
_DERIVED_HELP = Text(
    "Les lignes déjà nommées se déduisent du projet : complétez leurs cellules jaunes, sans "
    "changer leur repère. Tout autre élément se décrit en entier, sur une nouvelle ligne.",
    "The rows that are already named follow from the project: fill in their yellow cells, and keep "
    "their ids. Describe any other element in full, on a new row.",
)


def write_workbook(
    program: Program,
    given: Mapping[str, Any],
    language: Language = "fr",
    inputs: Collection[str] | None = None,
    origins: Origins = NO_ORIGINS,
) -> bytes:
    """The workbook of a valid project's `given`, with the fields in `inputs`, or else all."""
    root = project_fields(program)
    writer = _WorkbookWriter(new_workbook(str(given["name"])), language, inputs)
    writer.form(root, given)
    derived = derived_by_list(program, given)
    for listed in root.lists:
        if writer.offers(listed) or given.get(listed.key) or listed.key in derived:
            name = sheet_name(listed.caption.label.say(language))
            name = name if list_named(root, name) is listed else sheet_name(listed.key)
            writer.table(listed, name, given.get(listed.key), derived.get(listed.key, {}))
    if origins != NO_ORIGINS:
        _add_origins(writer.book, program, origins, language)
    writer.close()
    return to_bytes(writer.book)


def _add_origins(book: Workbook, program: Program, origins: Origins, language: Language) -> None:
    page = SheetWriter(book, f"# {_ORIGINS.say(language)}", (56, 90))
    page.line(_ORIGINS.say(language), "title")
    for path, origin in origins.by_path.items():
        field = project_fields(program).members.get(path)
        label = field.caption.label if field else path_label(program, path)
        page.add((page.cell(label.say(language)), page.cell(origin)), fitted=True)
    for remark in origins.remarks:
        page.add((page.cell(_TO_CHECK.say(language)), page.cell(remark)), fitted=True)


def _value_at(given: Any, route: Route) -> Any:
    for field in route:
        given = given.get(field.key) if isinstance(given, Mapping) else None
    return given


class _WorkbookWriter:
    def __init__(self, book: Workbook, language: Language, inputs: Collection[str] | None) -> None:
        self.book, self.language, self.inputs = book, language, inputs
        self.choices: dict[tuple[str, ...], int] = {}

    def offers(self, field: ProjectField) -> bool:
        return self.inputs is None or field.required or field.name in self.inputs

    def _routes(self, record: ProjectField, holders: Sequence[Any]) -> list[Route]:
        return [
            route
            for route in routes_in(record)
            if route[-1].shape != "elements"
            and (self.offers(route[-1]) or any(_value_at(h, route) is not None for h in holders))
        ]

    def form(self, root: ProjectField, given: Mapping[str, Any]) -> None:
        language = self.language
        page = SheetWriter(self.book, root.caption.label.say(language), (52, 34, 9, 70, 32), "A4")
        page.line(_TITLE.say(language), "title")
        page.line(_FORM_HELP.say(language))
        page.header(title.say(language) for title in TITLES.values())
        for route in self._routes(root, [given]):
            field = route[-1]
            label = label_of(route[1:] or route, language)
            notes = guidance(field, language, "sheet"), key_of(route)
            if field.shape == "record" and len(route) == 1:
                texts = label, "", "", *notes
                page.add((page.cell(each, "group") for each in texts), fitted=True)
            elif field.shape != "record":
                entry = self._entry(page, field, _value_at(given, route))
                cells = page.cell(label), entry, page.cell(unit_of(field, language))
                page.add((*cells, *(page.cell(note, "note") for note in notes)), fitted=True)
                self._add_validation(page, field, f"B{page.row}", prompt=False)
        page.print_all_but_last_column()

    def table(
        self,
        listed: ProjectField,
        name: str,
        elements: Sequence[Any] | None,
        derived: Mapping[str, Derived],
    ) -> None:
        """Adds a list's sheet. Each derived element has a row, with its label beside its id."""
        language = self.language
        routes = [r for r in self._routes(listed, elements or ()) if r[-1].shape != "record"]
        titles = [self._title(route) for route in routes]
        widths = [_width(route) for route in routes]
        help_text = _DERIVED_HELP if derived else _LIST_HELP
        if derived:
            titles.insert(1, LABEL_HEADING.say(language))
            widths.insert(1, _LABEL_WIDTH)
        page = SheetWriter(self.book, name, widths, "C4" if derived else "B4")
        page.sheet.page_setup.fitToWidth = 1 + int(sum(widths) // 220)
        page.sheet.print_title_cols = "A:A"
        page.line(listed.caption.label.say(language), "title")
        page.line(f"{help_text.say(language)} {listed.caption.help.say(language)}".strip())
        page.header(titles)
        top = page.row + 1
        if elements == [] and not derived:
            elements = [{"id": NONE_WORD.say(language)}]
        by_id = {identifier.casefold(): each for identifier, each in derived.items()}
        untyped = [{"id": identifier} for identifier in not_typed(derived, elements)]
        for element in (*(elements or ()), *untyped, *[None] * _SPARE_ROWS):
            cells = [self._entry(page, r[-1], _value_at(element, r)) for r in routes]
            if element and (found := by_id.get(id_key(element))):
                self._mark_derived(page, cells, routes, element, found)
            elif derived:
                cells.insert(1, page.cell(None, "note"))
            page.add(cells, fitted=bool(element and derived))
        for column, route in enumerate(routes):
            letters = column_letters(column + 1 if derived and column else column)
            guided = f"{letters}{top}:{letters}{page.row + _GUIDED_ROWS}"
            self._add_validation(page, route[-1], guided, prompt=True)

    def _mark_derived(
        self,
        page: SheetWriter,
        cells: list[Any],
        routes: Sequence[Route],
        element: Any,
        derived: Derived,
    ) -> None:
        """Adds the label to a row, and greys the cells that the rules fill."""
        for column, route in enumerate(routes):
            entry = route[-1].entry
            if entry and entry.slot in derived.given and _value_at(element, route) is None:
                cells[column] = page.cell(None, "note")
        label = label_with_id(derived.label, str(element["id"]))
        cells.insert(1, page.cell(label.say(self.language)))

    def _title(self, route: Route) -> Any:
        unit = unit_of(route[-1], self.language)
        label = label_of(route, self.language).replace(SEPARATOR, f"{SEPARATOR.rstrip()}\n")
        return heading_with_key(f"{label} ({unit})" if unit else label, key_of(route))

    def _entry(self, page: SheetWriter, field: ProjectField, given: Any) -> Any:
        """A cell to fill in. The text format keeps `01` and `1-2` as they are typed."""
        is_figure = field.shape == "value" and isinstance(field.kind, ty.Quantity)
        number_format = "" if is_figure else "dd/mm/yyyy" if field.kind == ty.DATE else "@"
        return page.cell(self._written(field, given), "entry", number_format)

    def _written(self, field: ProjectField, given: Any) -> Any:
        none, yes = NONE_WORD.say(self.language), YES_NO_WORDS[True].say(self.language)
        if given is None:
            return None
        if field.shape == "optional":
            return none if given == NONE else yes if _is_given(given) else None
        if field.shape == "value":
            return self._scalar(field, given)
        items = (self._scalar(field, item) if field.kind != ty.DATE else item for item in given)
        is_figure = isinstance(field.kind, ty.Quantity)
        return " ; ".join(map(str, given if is_figure else items)) or none

    def _scalar(self, field: ProjectField, given: Any) -> Any:
        value = field.read(given)
        if value is None:
            return None
        if isinstance(field.kind, ty.Choice):
            return self._option(field, value)
        if isinstance(field.kind, ty.Quantity):
            # A figure in another unit keeps it: converting could change its last digit.
            typed = split_figure(repr(given) if isinstance(given, float) else str(given))
            same = typed and typed_unit(typed.unit) == typed_unit(field.kind.unit)
            exact = typed and float(f"{typed.number:.15g}") == typed.number
            return typed.number if typed and same and exact else str(given)
        return YES_NO_WORDS[value].say(self.language) if isinstance(value, bool) else value

    def _option(self, field: ProjectField, option: str) -> str:
        """The label, unless it would not be read back as this option."""
        assert isinstance(field.kind, ty.Choice)
        label = field.kind.options[option].label.say(self.language)
        try:
            return label if field.read(label) == option and ";" not in label else option
        except ValueError:
            return option

    def _add_validation(
        self, page: SheetWriter, field: ProjectField, cells: str, prompt: bool
    ) -> None:
        """Adds a drop-down list and a prompt. Values outside the list stay allowed."""
        language, offered = self.language, tuple[str, ...]()
        if field.shape == "optional":
            offered = YES_NO_WORDS[True].say(language), NONE_WORD.say(language)
        elif field.kind == ty.YES_NO:
            offered = tuple(word.say(language) for word in YES_NO_WORDS.values())
        elif isinstance(field.kind, ty.Choice):
            offered = tuple(self._option(field, option) for option in field.kind.options)
        rule = DataValidation(allow_blank=True, showErrorMessage=False, sqref=cells)
        if offered:
            letters = column_letters(self.choices.setdefault(offered, len(self.choices)))
            rule.type = "list"
            rule.formula1 = f"'{_CHOICES}'!${letters}$1:${letters}${len(offered)}"
        if prompt and (text := guidance(field, language, "sheet")):
            rule.prompt, rule.showInputMessage = text if len(text) < 255 else text[:250] + "…", True
        if offered or rule.prompt:
            page.sheet.data_validations.append(rule)

    def close(self) -> None:
        page = SheetWriter(self.book, _CHOICES, [30] * len(self.choices))
        page.sheet.sheet_state = "hidden"
        for row in range(max(map(len, self.choices), default=0)):
            page.add(page.cell(each[row]) if row < len(each) else None for each in self.choices)


def _is_given(record: Any) -> bool:
    """Whether a record or a value is given: one with nothing but blanks in it is not."""
    if isinstance(record, Mapping):
        return not record or any(map(_is_given, record.values()))
    return record is not None and record != ""


def _width(route: Route) -> float:
    kind = route[-1].kind
    captions = kind.options.values() if isinstance(kind, ty.Choice) else ()
    least = 26 if kind == ty.TEXT else 18
    return min(36, max(least, len(key_of(route)) * 0.65, *(len(c.label.fr) + 3 for c in captions)))

"""Reading YAML from the parser's events, so that lines are kept and nothing is ever constructed.

Scalars follow YAML 1.2, and a number stays text unless it prints back the same: `NO`, `01` and
`1.200` reach the field that knows what they mean.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import yaml

from paravent.intake import limits
from paravent.intake.faults import Fault, InvalidValue, Location, PendingFault, excerpt, on_line
from paravent.intake.readers.decoding import plain_spaces
from paravent.intake.readers.document import (
    ParsedFile,
    path_in,
    place_finder,
    repeated_key,
    syntax_fault,
)
from paravent.intake.readers.yaml_comments import cut_text_warning, suspect_comments
from paravent.text import Text

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
}
_NUMBER = re.compile(r"(?:0|-?[1-9][0-9]{0,14})|(-?[0-9]+\.[0-9]+)")
_WHOLE = re.compile(r"[-+−]?[0-9][0-9 .\u00a0\u202f]*(?<=[0-9])")
_TEXT_TAGS = ("!", "tag:yaml.org,2002:str")
_TAGS = {None, "!"} | {
    f"tag:yaml.org,2002:{name}"
    for name in ("str", "int", "float", "bool", "null", "timestamp", "seq", "map")
}
_ADVICE = Text(
    "Vérifiez l'alignement, l'espace après « : », et les guillemets ou crochets non refermés. "
    "Un texte qui contient « : » se met entre guillemets droits.",
    "Check the indentation, the space after ':', and unclosed quotes or brackets. "
    "Put text that contains ':' in straight quotes.",
)
_TABS = Text(
    "Alignez avec des espaces ordinaires, sans tabulation.", "Indent with plain spaces, not tabs."
)
_CONTROL = Text("Retirez le caractère de contrôle.", "Remove the control character.")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# Text pasted from a mail or a web page. YAML would take these spaces for part of a name.
_UP_TO_VALUE = re.compile(
    r"""^[-\t \u00a0\u202f]*+(?:[^:\n"']*+:[ \u00a0\u202f]*)?""", re.MULTILINE
)


def read_yaml(text: str) -> ParsedFile:
    if control := _UNPRINTABLE.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise syntax_fault("YAML", line, _CONTROL, "control code")
    if "\u00a0" in text or "\u202f" in text:
        text = _UP_TO_VALUE.sub(lambda start: plain_spaces(start[0]), text)
    composer = _Composer(yaml.parse(text, _LOADER), suspect_comments(text))
    try:
        data = composer.stream()
    except yaml.MarkedYAMLError as error:
        raise _from_parser_error(error, text.split("\n")) from None
    warnings = tuple((at, each._replace(path=path_in(data, at))) for at, each in composer.warnings)
    place = place_finder(lambda: composer.lines)
    return ParsedFile(data, "", place, tuple(composer.faults), warnings)


def _from_parser_error(error: yaml.MarkedYAMLError, lines: list[str]) -> InvalidValue:
    if "nesting" in (error.problem or ""):
        return limits.NESTING.exceeded()
    unclosed = re.search("quoted scalar|simple key|flow", error.context or "")
    mark = error.context_mark if unclosed else error.problem_mark
    index = min(mark.line, len(lines) - 1) if mark else 0
    advice = _TABS if re.match(r" *\t", lines[index]) else _ADVICE
    return syntax_fault("YAML", index + 1, advice, error.problem or "")


def plain_scalar(text: str) -> Any:
    """The value of an unquoted scalar."""
    if text in _WORDS:
        return _WORDS[text]
    if number := _NUMBER.fullmatch(text):
        if not number[1]:
            return int(text)
        if repr(float(text)) == text:
            return float(text)
    return text


def _line_number(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _line(event: Any) -> Text:
    return on_line(_line_number(event))


def _is_plain(event: Any) -> bool:
    return event.__class__ is yaml.ScalarEvent and not event.style


def _is_split_number(before: Any, after: Any) -> bool:
    """Whether a decimal comma, between braces or brackets, was taken for a separator."""
    return bool(
        _is_plain(before)
        and _is_plain(after)
        and after.start_mark.index == before.end_mark.index + 1
        and after.value[:1].isdigit()
        and _WHOLE.fullmatch(before.value)
    )


class _Composer:
    """Builds plain data from the parser's events, and records the line of each value."""

    def __init__(self, events: Iterator[Any], suspect_lines: Mapping[int, str]) -> None:
        self.events = events
        self.suspect_lines = suspect_lines
        self.warnings: list[tuple[Location, Fault]] = []
        self.lines: dict[Location, int] = {}
        self.faults: list[PendingFault] = []
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.written = self.aliased = 0

    def stream(self) -> Any:
        data = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and (found := self.node(event, ())) is not None:
                if data is not None:
                    raise InvalidValue(
                        "Un second document commence ici : n'en mettez qu'un par fichier.",
                        "A second document starts here: keep one per file.",
                        place=_line(event),
                    )
                data = found
        return data

    def node(self, event: Any, location: Location) -> Any:
        if event.__class__ is yaml.AliasEvent:
            return self.alias(event)
        before = self.written + self.aliased
        self.written += 1
        if self.written > limits.VALUES.maximum:
            raise limits.VALUES.exceeded(_line(event))
        if event.tag not in _TAGS:
            raise InvalidValue(
                f"La balise « {excerpt(event.tag)} » n'est pas admise : retirez-la.",
                f"The tag '{excerpt(event.tag)}' is not allowed: remove it.",
                place=_line(event),
            )
        value: Any
        if event.__class__ is yaml.ScalarEvent:
            as_text = event.style or event.tag in _TEXT_TAGS
            value = event.value if as_text else plain_scalar(event.value)
            if self.suspect_lines and not event.style:
                self.warn_if_cut(event, location)
        else:
            limits.NESTING.enforce(len(location) + 1, _line(event))
            is_mapping = event.__class__ is yaml.MappingStartEvent
            value = self.mapping(location) if is_mapping else self.sequence(location)
        if event.anchor:
            self.anchors[event.anchor] = value, self.written + self.aliased - before
        return value

    def warn_if_cut(self, event: Any, location: Location) -> None:
        line = event.end_mark.line
        rest = self.suspect_lines.get(line, "")[event.end_mark.column :]
        message = cut_text_warning(event.value, rest)
        if message and len(self.warnings) < limits.FAULTS.maximum:
            self.warnings.append((location, Fault("", message, place=on_line(line + 1))))

    def alias(self, event: Any) -> Any:
        if event.anchor not in self.anchors:
            raise InvalidValue(
                f"L'alias « *{excerpt(event.anchor)} » n'a pas d'ancre définie plus haut.",
                f"The alias '*{excerpt(event.anchor)}' has no anchor defined above it.",
                place=_line(event),
            )
        value, size = self.anchors[event.anchor]
        self.aliased += size
        limits.ALIASES.enforce(self.aliased, _line(event))
        return value

    def sequence(self, location: Location) -> list[Any]:
        items: list[Any] = []
        previous = None
        while (event := next(self.events)).__class__ is not yaml.SequenceEndEvent:
            here = (*location, len(items))
            if len(items) == limits.ELEMENTS.maximum:
                raise limits.ELEMENTS.exceeded(_line(event))
            if previous and _is_split_number(previous, event):
                if len(self.faults) <= limits.FAULTS.maximum:
                    self.faults.append((location, _comma_in_list(previous, event)))
            else:
                self.lines[here] = _line_number(event)
                items.append(self.node(event, here))
            previous = event
        return items

    def mapping(self, location: Location) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        last_key, last_value = "", None
        while (event := next(self.events)).__class__ is not yaml.MappingEndEvent:
            if event.__class__ is not yaml.ScalarEvent:
                raise syntax_fault("YAML", _line_number(event), _ADVICE, "a key must be text")
            key, start = event.value, next(self.events)
            here = (*location, key)
            if key in fields:
                if len(self.faults) <= limits.FAULTS.maximum:
                    first = on_line(self.lines.get(here))
                    self.faults.append((here, repeated_key(key, first, _line(event))))
                self.node(start, (*here, None))
            elif _is_plain(start) and not start.value and _is_split_number(last_value, event):
                # `{span: 1,5 m}`: a key `5 m` with no value can be nothing but the decimals.
                fields[last_key] = f"{fields.get(last_key)},{key}"
            elif key == "<<" and not event.style:
                merged = self.merge(start, here) | merged
            else:
                self.lines[here] = _line_number(event)
                fields[key] = self.node(start, here)
            last_key, last_value = key, start
        return merged | fields if merged else fields

    def merge(self, event: Any, location: Location) -> dict[str, Any]:
        found = self.node(event, location)
        sources = found if isinstance(found, list) else [found]
        if not all(isinstance(source, dict) for source in sources):
            raise syntax_fault("YAML", _line_number(event), _ADVICE, "'<<' takes mappings")
        return {key: value for source in reversed(sources) for key, value in source.items()}


def _comma_in_list(before: Any, after: Any) -> InvalidValue:
    whole, rest = excerpt(before.value), excerpt(after.value)
    return InvalidValue(
        f"Entre crochets, « {whole},{rest} » peut être une valeur ou deux : écrivez "
        f'"{whole},{rest}" entre guillemets, ou mettez une espace après la virgule.',
        f"In brackets, '{whole},{rest}' may be one value or two: write "
        f'"{whole},{rest}" in quotes, or put a space after the comma.',
        place=_line(before),
    )

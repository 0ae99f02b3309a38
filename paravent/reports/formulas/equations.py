"""A value on one line: its name, its formula, the formula with its figures, and the result."""

from collections.abc import Iterator

from paravent.engine import types as ty
from paravent.engine.unknown import Unknown, same
from paravent.reports.formulas.builder import Working
from paravent.reports.formulas.nodes import NAMED, Node
from paravent.reports.formulas.notation import Line, Run, join, kept_together, line, name_of, plain
from paravent.reports.formulas.writer import Writer, facts, result
from paravent.text import Language, Text

_BECAUSE = Text("car ", "because ")
_LOOKED_UP = Text("pour ", "for ")
_OTHERWISE = Text("seconde lecture : ", "second reading: ")
_MOST_CONDITIONS, _LONGEST_GROUNDS = 2, 90


def equations(name: Line, body: Node, kind: ty.Type, language: Language) -> Iterator[Line]:
    """One line, or one for each field of a record that is built by calculation."""
    if not isinstance(kind, ty.Record):
        yield _equation(name, body, kind, language)
    elif body.operator == "build" and any(each.operands for each in body.operands):
        for member, each in zip(kind.members, body.operands, strict=True):
            if not isinstance(each.value, Unknown):
                yield from equations(name_of(member.caption, language), each, member.kind, language)
    else:
        yield result(body.value, kind, language)


def _equation(name: Line, body: Node, kind: ty.Type, language: Language) -> Line:
    """A side that would only repeat another is left out."""
    shown, sides = result(body.value, kind, language), [name]
    if isinstance(kind, ty.Quantity) and body.operator != "figure":
        if any(leaf.caption for leaf in body.leaves()):
            sides.append(Writer(language, "symbols").write(body))
        if body.operator not in NAMED:
            sides.append(Writer(language, "figures").write(body))
    steps = (side for side in dict.fromkeys(sides) if plain(side) != plain(shown))
    return join(" =\u00a0", map(kept_together, (*steps, (Run(plain(shown), "b"),))))


def grounds(body: Node, working: Working, language: Language) -> Line:
    """Why a bare figure is what it is, if that is soon said. An explanation says it all."""
    if keys := facts(working.keys, language):
        return line(_LOOKED_UP.say(language), keys)
    conditions = working.conditions
    if body.operator not in ("figure", "name") or not conditions or _of_presence(conditions[-1]):
        return ()
    decisive = conditions[-1:] if conditions[-1].value is True else conditions
    decisive = [each for each in decisive if not _of_presence(each)]
    if len(decisive) > _MOST_CONDITIONS:
        return ()
    told = facts(decisive, language)
    return line(_BECAUSE.say(language), told) if 0 < len(plain(told)) <= _LONGEST_GROUNDS else ()


def second_readings(body: Node, kind: ty.Type, working: Working, language: Language) -> Line:
    others = (
        line(_OTHERWISE.say(language), result(second.value, kind, language))
        for _, first, second in working.doubts
        if first is body and not same(first.value, second.value)
    )
    return join(", ", others)


def _of_presence(condition: Node) -> bool:
    """That an optional input was given, or was not, goes without saying."""
    return all(leaf.operator in ("given", "figure") for leaf in condition.leaves())

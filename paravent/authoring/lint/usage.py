"""Declarations that nothing depends on."""

from collections.abc import Iterator

from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.engine import terms as t
from paravent.engine.program import Program, reachable
from paravent.engine.types import Element
from paravent.grammar.substitution import placeholders
from paravent.grammar.syntax import Call, Declaration, Name, TypeName, nodes
from paravent.text import Text

_READ = ("input", "value", "function", "table", "data", "doubt")


def unused(book: LoadedPacks) -> Iterator[LintWarning]:
    live, named = _live(book), _named(book)
    for each in book.declared():
        name = each.name.text
        apart = each.keyword if each.keyword in ("source", "fixture") else "type"
        idle = each.keyword in ("source", "fixture", "choice", "record")
        if (each.keyword in _READ and name not in live) or (idle and (apart, name) not in named):
            yield LintWarning(each.name.span, "unused", _advice(each))
        yield from _unread_locals(book.program, each)
    for each in (each for pack in book.chosen for each in pack.reusable):
        if (each.keyword, each.name.text) not in named:
            yield LintWarning(each.name.span, "unused", _advice(each))
        yield from _unused_parameters(each)


def _advice(declaration: Declaration) -> Text:
    name = declaration.name.text
    if declaration.keyword in ("value", "table") and not declaration.parameters:
        return Text(
            f"Aucune clause ne dépend de « {name} ». Si c'est un résultat à lire dans le rapport, "
            "vérifiez-le dans un exemple (expect) ; sinon, retirez-le.",
            f"No clause depends on '{name}'. If it is a result to be read in the report, check it "
            "in an example (expect); otherwise remove it.",
        )
    return Text(
        f"Rien ne dépend de « {name} » : utilisez cette déclaration ou retirez-la.",
        f"Nothing depends on '{name}': use this declaration or remove it.",
    )


def _live(book: LoadedPacks) -> set[str]:
    """All that a finding, a remark, a refusal or a stated result can come to use."""
    program = book.program
    roots = {*program.clauses, *program.headlines, *_expected(book)}
    roots |= {clause.subject for clause in program.clauses.values()}
    roots |= {
        name
        for name, each in program.definitions.items()
        if each.show or each.keyword not in (*_READ, "section")
    }
    roots |= {section.applies for section in program.sections.values()}
    live = reachable(program.mentions, roots)
    for name in list(live):
        entry = program.inputs.get(name) or program.definitions.get(name)
        holders = (entry.owner, entry.kind) if entry else ()
        live |= {each.list_name for each in holders if isinstance(each, Element)}
        while name in program.inputs:
            live.add(name)
            name = name.rpartition(".")[0]
    required = (program.inputs[name].required for name in live & program.inputs.keys())
    return live | reachable(program.mentions, filter(None, required))


def _expected(book: LoadedPacks) -> Iterator[str]:
    """A value that an example checks is a result in its own right."""
    for example in declarations(book.parsed, "example"):
        for line in example.all("expect"):
            parts = line.names[0].text.split(".") if line.expressions and not line.arguments else []
            paths = (".".join(parts[:cut]) for cut in range(len(parts), 0, -1))
            names = (book.program.locate(path)[0] for path in paths)
            yield next((name for name in names if name in book.program.definitions), "")


def _named(book: LoadedPacks) -> set[tuple[str, str]]:
    """The sources, fixtures, types, templates and conditions that some declaration names."""
    named = set()
    for each in (each for pack in book.parsed for file in pack.written for each in file):
        if each.keyword == "apply":
            named.add(("template", each.name.text))
        for line in (line for inner in (each, *each.members) for line in inner.all("when")):
            test = line.expressions[0]
            if isinstance(test, Name | Call) and each.keyword != "condition":
                named.add(("condition", test.text if isinstance(test, Name) else test.name.text))
    for each in declarations(book.parsed):
        named |= {("source", line.names[0].text) for line in each.all("cite")}
        named |= {("fixture", line.names[0].text) for line in each.all("like")}
        if each.keyword not in ("example", "fixture"):
            named |= {("type", n.name.text) for n in nodes(each) if isinstance(n, TypeName | Call)}
    return named


def _unread_locals(program: Program, declaration: Declaration) -> Iterator[LintWarning]:
    name = declaration.name.text
    local = [line.names[0] for line in declaration.all("where")]
    if not local:
        return
    terms = program.clauses[name].terms() if name in program.clauses else []
    terms += [program.definitions[name].body] if name in program.definitions else []
    read = {term.name for term in t.descendants(*terms) if isinstance(term, t.Local)}
    for each in local:
        if each.text not in read:
            message = Text(
                f"« {each.text} » est calculé, mais jamais lu.",
                f"'{each.text}' is computed but never read.",
            )
            yield LintWarning(each.span, "unused", message)


def _unused_parameters(declaration: Declaration) -> Iterator[LintWarning]:
    used = placeholders(declaration)
    for name in (each.expression for each in declaration.parameters):
        if isinstance(name, Name) and name.text not in used:
            message = Text(
                f"Le paramètre « {name.text} » est inutile : écrivez {{{name.text}}} ou ôtez-le.",
                f"The parameter '{name.text}' is not used: write {{{name.text}}} or remove it.",
            )
            yield LintWarning(name.span, "unused", message)

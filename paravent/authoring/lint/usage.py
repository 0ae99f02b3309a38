"""Declarations that nothing depends on."""

from collections.abc import Iterator

from paravent.authoring.lint.warnings import LintWarning
from paravent.authoring.loaded_packs import LoadedPacks, declarations
from paravent.engine import terms as t
from paravent.engine.guidance import GUIDANCE_KEYWORDS
from paravent.engine.program import Program, reachable
from paravent.engine.types import Element
from paravent.grammar.substitution import placeholders
from paravent.grammar.syntax import Call, Declaration, TypeName, nodes
from paravent.text import Text

_READ = ("input", "value", "function", "table", "data", "doubt")
_NAMED_AS = {"choice": "type", "record": "type"}
_NAMED_AS |= {keyword: keyword for keyword in ("source", "fixture", "template", "condition")}
"""Declarations that are in use once another one names them: keyword -> kind of name."""


def unused(loaded: LoadedPacks) -> Iterator[LintWarning]:
    used, named = _used_names(loaded), _named(loaded)
    reusable = [each for pack in loaded.chosen for each in pack.reusable]
    for each in (*loaded.chosen_declarations(), *reusable):
        name, kind = each.name.text, _NAMED_AS.get(each.keyword)
        if (each.keyword in _READ and name not in used) or (kind and (kind, name) not in named):
            yield LintWarning(each.name.span, "unused", _unused_message(each))
        yield from _unread_locals(loaded.program, each)
    for each in reusable:
        yield from _unused_parameters(each)


def _unused_message(declaration: Declaration) -> Text:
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


def _used_names(loaded: LoadedPacks) -> set[str]:
    """The names that a finding, a remark, a refusal or a stated result depends on."""
    program = loaded.program
    roots = {*program.clauses, *program.headlines, *_expected(loaded)}
    roots |= {clause.subject for clause in program.clauses.values()}
    roots |= program.derivations_by_list.keys()
    roots |= {each.suggestions or "" for each in program.guidance.descriptions.values()}
    for name, each in program.definitions.items():
        # A list's `required when` only counts once the list itself is used.
        if each.show or (each.hidden and each.keyword not in ("input", *GUIDANCE_KEYWORDS)):
            roots.add(name)
    used = reachable(program.mentions, roots)
    for name in list(used):
        entry = program.inputs.get(name) or program.definitions.get(name)
        holders = (entry.owner, entry.kind) if entry else ()
        used |= {each.list_name for each in holders if isinstance(each, Element)}
        while name in program.inputs:
            used.add(name)
            name = name.rpartition(".")[0]
    inputs = [program.inputs[name] for name in used & program.inputs.keys()]
    required = (name for each in inputs for name in (each.required, each.implied))
    return used | reachable(program.mentions, filter(None, required))


def _expected(loaded: LoadedPacks) -> Iterator[str]:
    """The values that examples check, which count as results."""
    for example in declarations(loaded.parsed, "example"):
        for line in example.all("expect"):
            parts = line.names[0].text.split(".") if line.expressions and not line.arguments else []
            paths = (".".join(parts[:cut]) for cut in range(len(parts), 0, -1))
            names = (loaded.program.locate(path)[0] for path in paths)
            yield next((name for name in names if name in loaded.program.definitions), "")


def _named(loaded: LoadedPacks) -> set[tuple[str, str]]:
    """The sources, fixtures, types, templates and conditions that some declaration names."""
    written = (each for pack in loaded.parsed for each in pack.written)
    named = {("template", each.name.text) for each in written if each.keyword == "apply"}
    for each in declarations(loaded.parsed):
        named |= {("condition", name.text) for line in each.all("when") for name in line.names}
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
    for name in declaration.parameter_names:
        if name.text not in used:
            message = Text(
                f"Le paramètre « {name.text} » est inutile : retirez-le, ou écrivez "
                f"{{{name.text}}}.",
                f"The parameter '{name.text}' is not used: write {{{name.text}}} or remove it.",
            )
            yield LintWarning(name.span, "unused", message)

"""The derived elements as the form shows them."""

from collections.abc import Iterator
from typing import Any

from paravent.engine import types as ty
from paravent.engine.display import show
from paravent.engine.evaluation import Evaluation
from paravent.engine.memo import derived_elements
from paravent.text import Language


def derived_data(evaluation: Evaluation, language: Language) -> Iterator[dict[str, Any]]:
    """Each derived element, with the inputs that the rules give it, in words."""
    program = evaluation.program
    for path, derived in derived_elements(evaluation.facts).items():
        rule, element = program.derivations[derived.derivation], evaluation.element(path)
        entries = (program.inputs.get(each.input) for each in rule.settings)
        yield {
            "list": rule.list_name,
            "id": path.partition(".")[2],
            "label": derived.label.say(language),
            "subject": derived.subject,
            "pattern": rule.identifier,
            "given": {
                entry.key: show(evaluation.value(entry.name, element), entry.kind, language)
                for entry in entries
                if entry and entry.kind != ty.GROUP
            },
        }

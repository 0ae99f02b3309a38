"""The words that every format of a report shares."""

from collections.abc import Iterable

from paravent.engine.evaluation import Verdict
from paravent.engine.program import Program
from paravent.engine.report import Report
from paravent.text import COLON, NO_TEXT, SEMICOLON, Language, Text, joined

VERDICTS: dict[Verdict, Text] = {
    "pass": Text("Conforme", "Pass"),
    "fail": Text("Non conforme", "Fail"),
    "missing": Text("Incomplet", "Incomplete"),
    "review": Text("À examiner", "Needs review"),
    "not_applicable": Text("Sans objet", "Not applicable"),
}
MEANINGS: dict[Verdict, Text] = {
    "pass": Text(
        "Toutes les exigences vérifiées sont satisfaites, sur la foi des données déclarées.",
        "Every requirement that was checked is met, according to the declared data.",
    ),
    "fail": Text(
        "Au moins une exigence n'est pas satisfaite.", "At least one requirement is not met."
    ),
    "missing": Text(
        "Des données manquent : la conformité n'est pas établie.",
        "Some data is missing: conformity is not established.",
    ),
    "review": Text(
        "Le calcul ne suffit pas à conclure : une personne doit trancher.",
        "Calculation cannot settle this: a person must decide.",
    ),
    "not_applicable": Text(
        "Aucune exigence n'a été vérifiée : ce rapport n'établit pas de conformité.",
        "No requirement was checked: this report does not establish conformity.",
    ),
}

PASS_BY_DECISION = Text("Conforme par décision", "Pass by decision")
BY_DECISION_MEANS = Text(
    "Le calcul seul ne conclut pas : au moins un point a été accepté par l'instructeur.",
    "Calculation alone does not settle it: the reviewer accepted at least one point.",
)
_OUTWEIGHED_MEANS = Text(
    "La réglementation est écartée : les vérifications satisfaites n'établissent pas de "
    "conformité.",
    "The regulation is set aside: the checks that are met do not establish conformity.",
)
VERDICT = Text("Verdict", "Verdict")
FINGERPRINT = Text("Empreinte", "Fingerprint")

TITLE = Text("Rapport de conformité", "Conformity report")
_DEFAULT_DISCLAIMER = Text(
    "Ce rapport repose sur les données déclarées ; les pièces citées n'ont pas été examinées.",
    "This report is based on the declared data; the documents it cites have not been examined.",
)
HEADINGS = {
    "fail": Text("À corriger", "To fix"),
    "missing": Text("À fournir", "To be supplied"),
    "review": Text("À trancher", "To be decided"),
    "findings": Text("Constats", "Findings"),
    "inapplicable": Text("Exigences sans objet", "Requirements that do not apply"),
    "data": Text("Données du projet", "Project data"),
    "calculation": Text("Calcul", "Calculation"),
    "exhibits": Text("Tableaux et dessins", "Tables and drawings"),
    "reservations": Text("Hypothèses et réserves", "Assumptions and reservations"),
    "assumptions": Text("Hypothèses", "Assumptions"),
    "notices": Text("Avertissements", "Notices"),
    "doubts": Text("Doutes sur les sources", "Doubts about the sources"),
    "unchecked": Text("Ce qui n'a pas été vérifié", "What was not checked"),
    "regulations": Text(
        "Réglementations appliquées ou écartées", "Regulations applied or set aside"
    ),
    "sensitivity": Text("Faits à confirmer", "Facts to confirm"),
    "project": Text("Le projet", "The project"),
    "elements": Text("Éléments décrits", "Elements described"),
    "annex": Text("Annexe : le calcul", "Annex: the calculation"),
    "references": Text("Règles appliquées", "Rules applied"),
    "request": Text("Demande de pièces complémentaires", "Request for missing information"),
}
SENSITIVITY_COLUMNS = (
    Text("Fait déclaré", "Declared fact"),
    Text("Selon le projet", "In the project"),
    Text("Valeur qui change le verdict", "Value that turns it"),
    Text("Constat touché", "Finding affected"),
)
REQUIRED = Text("Il faut %s.", "Required: %s.")
DEMAND = Text("Sollicitation", "Demand")
CAPACITY = Text("Capacité", "Capacity")
UTILISATION = Text("Taux", "Utilisation")


def verdict_words(verdict: Verdict, by_decision: bool) -> Text:
    """A verdict in words. A pass that rests on a reviewer's decision is never a plain one."""
    return PASS_BY_DECISION if by_decision and verdict == "pass" else VERDICTS[verdict]


def verdict_of(report: Report) -> Text:
    return verdict_words(report.verdict, report.by_decision)


def meaning_of(report: Report) -> Text:
    if report.verdict == "not_applicable" and any(e.verdict == "pass" for e in report.regulations):
        return _OUTWEIGHED_MEANS
    return BY_DECISION_MEANS if report.by_decision else MEANINGS[report.verdict]


def disclaimer(program: Program) -> Text:
    """The packs' disclaimers, or a general one if no pack has any."""
    said = joined(dict.fromkeys(pack.disclaimer for pack in program.packs))
    return said if said != NO_TEXT else _DEFAULT_DISCLAIMER


def colon(language: Language) -> str:
    return COLON.say(language)


def names_text(names: Iterable[str], language: Language) -> str:
    """Names in a row, between semicolons if one of them holds a comma."""
    listed = list(names)
    return (semicolon(language) if any(", " in each for each in listed) else ", ").join(listed)


def semicolon(language: Language) -> str:
    return SEMICOLON.say(language)


def labelled(label: Text | str, words: str, language: Language) -> str:
    return (label if isinstance(label, str) else label.say(language)) + colon(language) + words


def with_note(words: str, note: str) -> str:
    """The words, then the note in brackets if there is one."""
    return f"{words} ({note})" if note else words


def count_findings(count: int, language: Language) -> str:
    fr, en = "constats" if count > 1 else "constat", "finding" if count == 1 else "findings"
    return f"{count} {Text(fr, en).say(language)}"

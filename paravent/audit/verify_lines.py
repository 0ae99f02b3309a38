"""The sentences of a verification that say what a report is, who decided and who signed."""

from collections.abc import Iterator, Sequence

from paravent.audit.outline import Outline
from paravent.audit.pdf.document import Overlay
from paravent.audit.pdf.signatures import INSTALL, Signature
from paravent.audit.quoting import indented, quoted, verdict_word
from paravent.audit.verify_model import StatedDecision
from paravent.engine.evaluation import Verdict
from paravent.engine.report import Finding
from paravent.intake.faults import Fault
from paravent.release import RELEASE
from paravent.text import Text, joined

_MOST_FINDINGS = 6
UNCHECKED = Text(
    f"Ce PDF est signé, mais ses signatures n'ont pas été contrôlées : lancez « {INSTALL} ».",
    f"This PDF is signed, but its signatures were not checked: run {INSTALL}.",
)
_OVERLAYS = {
    "annotation": Text("une annotation", "an annotation"),
    "field": Text("un champ de formulaire", "a form field"),
    "signature": Text("un cadre de signature", "a signature's box"),
    "picture": Text("une image", "a picture"),
    "shape": Text("un tracé ou un aplat", "a line or a filled shape"),
    "text": Text("un texte", "a text"),
    "hidden": Text("un texte rendu invisible", "text made invisible"),
    "layers": Text("des calques ou un formulaire dynamique", "layers or a dynamic form"),
}
_TRUST = {
    True: Text(
        "Sa chaîne remonte à une autorité donnée.", "Its chain reaches a root that was given."
    ),
    False: Text(
        "ATTENTION : sa chaîne ne remonte à aucune autorité donnée, ou a expiré.",
        "WARNING: its chain reaches none of the roots given, or has expired.",
    ),
    None: Text(
        "Son identité n'est pas établie : donnez une autorité avec --trust.",
        "Its identity is not established: give a root with --trust.",
    ),
}
_CHANGES = {
    "none": Text("Rien n'a changé depuis.", "Nothing has changed since."),
    "signatures": Text(
        "Seules des signatures ou des valeurs de champs ont été ajoutées depuis.",
        "Only signatures or field values were added since.",
    ),
    "other": Text("Le fichier a été modifié depuis.", "The file was changed since."),
}
_BROKEN = Text(
    "Elle est INVALIDE : le contenu signé a changé.",
    "It is INVALID: the signed content has changed.",
)


def identity(report: Outline) -> Iterator[Text]:
    name = quoted(report.name)
    yield Text(f"Projet : {name.fr}", f"Project: {name.en}")
    packs = ", ".join(f"{each.id} {each.version}" for each in report.packs)
    release = str(report.release)
    yield Text(
        f"Édition des règles : {release} ({packs})", f"Edition of the rules: {release} ({packs})"
    )


def decision(found: StatedDecision) -> Text:
    accepted = found.decision == "accept"
    key, who, day = f"{found.clause}@{found.subject}", found.reviewer, found.date
    reason, lapsed = quoted(found.reason), found.lapsed
    return Text(
        f"Décision{' caduque' if lapsed else ''} sur {key} : {'accepté' if accepted else 'refusé'} "
        f"par {who}, le {day}, motif {reason.fr}",
        f"{'Lapsed decision' if lapsed else 'Decision'} on {key}: "
        f"{'accepted' if accepted else 'refused'} by {who}, on {day}, reason {reason.en}",
    )


def today(
    verdict: Verdict | None, findings: Sequence[Finding], faults: Sequence[Fault], lost: bool
) -> Iterator[Text]:
    """How today's rules judge the project, with a warning if it has `lost` its pass."""
    if lost:
        yield Text(
            "ATTENTION : CE PROJET N'EST PLUS CONFORME AUX RÈGLES ACTUELLES.",
            "WARNING: THIS PROJECT NO LONGER PASSES UNDER TODAY'S RULES.",
        )
    word = verdict_word(verdict) if verdict else Text("projet refusé", "project refused")
    yield Text(
        f"Selon les règles actuelles ({RELEASE}) : {word.fr}.",
        f"Under today's rules ({RELEASE}): {word.en}.",
    )
    yield from (indented(Text(each.say("fr"), each.say("en"))) for each in faults[:_MOST_FINDINGS])
    kinds = list(dict.fromkeys((each.title, each.verdict) for each in findings))
    for title, each in sorted(kinds, key=lambda kind: kind[1] != "fail")[:_MOST_FINDINGS]:
        word = verdict_word(each)
        yield indented(Text(f"{title.fr} : {word.fr}.", f"{title.en}: {word.en}."))
    if (more := len(kinds) - _MOST_FINDINGS) > 0:
        yield indented(Text(f"… et {more} de plus.", f"… and {more} more."))


def overlay(found: Overlay) -> Text:
    what, words = _OVERLAYS[found.kind], quoted(found.words)
    where = Text(f" en page {found.page}", f" on page {found.page}") if found.page else Text("", "")
    fr, en = (f" ({words.fr})", f" ({words.en})") if found.words else ("", "")
    return Text(f"Ajout{where.fr} : {what.fr}{fr}.", f"Added{where.en}: {what.en}{en}.")


def signature(found: Signature) -> Text:
    day = found.date[:10] if found.date else "?"
    signed = Text(
        f"Signature de {found.signer}, datée du {day}.",
        f"Signature by {found.signer}, dated {day}.",
    )
    return joined(
        (signed, _TRUST[found.trusted], _CHANGES[found.changes])
        if found.intact
        else (signed, _BROKEN)
    )

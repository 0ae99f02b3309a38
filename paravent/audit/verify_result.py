"""The result of `verify`, as JSON data and as text."""

import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from paravent.audit import verify_lines as lines
from paravent.audit import verify_model as model
from paravent.audit.differences import Difference
from paravent.audit.outline import Outline
from paravent.audit.pack_changes import PackChange, version_text
from paravent.audit.pdf.document import Overlay
from paravent.audit.pdf.signatures import Signature
from paravent.audit.quoting import indented, printable_lines, quoted
from paravent.audit.saved_report import SavedReport
from paravent.audit.verify_model import SecondOpinion, Status
from paravent.engine.evaluation import Verdict
from paravent.engine.report import Finding
from paravent.engine.report_json import finding_model
from paravent.intake.faults import Fault
from paravent.release import RELEASE
from paravent.reports.wording import verdict_words
from paravent.text import NO_TEXT, Language, Text, joined, lowered

_MAX_SHOWN = 30

STATUS_WORDS: dict[Status, Text] = {
    "agrees": Text("Confirmé", "Confirmed"),
    "altered": Text("Altéré", "Altered"),
    "other_version": Text("Autre version", "Another version"),
    "edition_failed": Text("Non vérifiable ici", "Cannot be verified here"),
    "marked": Text("Annoté", "Marked"),
    "engines_disagree": Text("Moteurs divergents", "Engines disagree"),
}
_STATUS_MESSAGES: dict[Status, Text] = {
    "agrees": Text(
        "Rapport confirmé : le projet qu'il contient, rejoué, donne le même rapport.",
        "Report confirmed: running its project again gives the same report.",
    ),
    "altered": Text(
        "Rapport altéré : son contenu n'est pas celui que Paravent a écrit.",
        "Report altered: its content is not what Paravent wrote.",
    ),
    "other_version": Text(
        "Autre version : ce rapport a été établi avec d'autres règles, ou une autre version de "
        "Paravent. Ses empreintes sont intactes, mais il ne peut pas être confirmé ici.",
        "Another version: this report was made with other rules, or another release of "
        "Paravent. Its hashes are intact, but it cannot be confirmed here.",
    ),
    "edition_failed": Text(
        "Vérification impossible : l'édition qui a écrit ce rapport n'a pas pu être exécutée ici. "
        "Ses empreintes sont intactes, mais il n'est pas confirmé.",
        "Verification failed: the edition that wrote this report could not run here. Its hashes "
        "are intact, but it is not confirmed.",
    ),
    "marked": Text(
        "Rapport signé ou annoté par un autre logiciel : ses données et son texte sont intacts, "
        "mais ce qui a été ajouté peut en cacher une partie. Il n'est pas confirmé tel quel : "
        "regardez ces ajouts, ou demandez le fichier d'origine.",
        "Report signed or marked by another program: its data and its text are intact, but what "
        "was added may hide some of it. It is not confirmed as it stands: look at the additions, "
        "or ask for the original file.",
    ),
    "engines_disagree": Text(
        "Les deux moteurs divergent sur ce projet : ne vous fiez pas à ce rapport, et signalez-le.",
        "The two engines disagree on this project: do not rely on this report, and file a bug.",
    ),
}
_WHAT_IS_COMPARED = {
    "json": Text(
        "Comparé : tous les champs du rapport JSON.", "Compared: every field of the JSON report."
    ),
    "pdf": Text(
        "Comparé : les données jointes au PDF (report.json), le texte de chaque page, et ce qui le "
        "recouvre. Restent invisibles : une police falsifiée, un texte déplacé ou de la couleur du "
        "fond, les traits des dessins et des jauges, les symboles et les écritures non latines.",
        "Compared: the data attached to the PDF (report.json), the text of every page, and what "
        "lies over it. Still unseen: a forged font, text that is moved or has the background's "
        "colour, the lines of drawings and gauges, symbols and non-Latin writing.",
    ),
    "attachment": Text(
        "Comparé : les seules données jointes au PDF (report.json). Ses pages ne l'ont pas été.",
        "Compared: the data attached to the PDF (report.json) alone. Its pages were not.",
    ),
}
_OPINIONS: dict[SecondOpinion, Text] = {
    "agrees": Text("concordant", "agrees"),
    "disagrees": Text("divergent", "disagrees"),
    "not_installed": Text("non installé (paravent[rete])", "not installed (paravent[rete])"),
    "not_run": Text("non exécuté", "not run"),
}
_HASH_MISMATCHES = {
    "fingerprint": Text(
        "le projet, les décisions, les jeux de règles ou les résultats ne correspondent plus à "
        "l'empreinte",
        "the project, the decisions, the packs or the results no longer match the fingerprint",
    ),
    "checksum": Text(
        "le contenu ne correspond plus à la somme de contrôle",
        "the content no longer matches the checksum",
    ),
}


class Today(NamedTuple):
    """How today's rules judge the project of a report from an earlier edition."""

    verdict: Verdict | None
    """None when they refuse the project."""
    findings: tuple[Finding, ...]
    """Those that block now, and did not in the same way."""
    faults: tuple[Fault, ...]


@dataclass(frozen=True)
class Verification:
    status: Status
    source: Literal["json", "pdf"]
    verdict: Verdict | None
    """The verdict of the re-run; None when the project could not be run."""
    same_results: bool
    """Whether the re-run gave the same verdicts and figures, whatever its packs and wording."""
    fingerprint: str | None
    """The fingerprint of the report's present content."""
    release: str | None
    packs: tuple[PackChange, ...]
    """From the report's packs to those loaded."""
    differences: tuple[Difference, ...]
    faults: tuple[Fault, ...]
    """Why the project or its decisions could not be run."""
    second_opinion: SecondOpinion
    saved: SavedReport
    edition: str
    """The release that ran it again."""
    today: Today | None
    """None when that was today's."""
    overlays: tuple[Overlay, ...]
    signatures: tuple[Signature, ...] | None
    """None for a signed file when signatures cannot be checked here."""
    failure: Text
    """Why the report's edition could not run; empty if it did, or was not needed."""

    @property
    def message(self) -> Text:
        return joined((_STATUS_MESSAGES[self.status], self.failure))

    @property
    def no_longer_passes(self) -> bool:
        return self.verdict == "pass" and self.today is not None and self.today.verdict != "pass"

    @property
    def compared(self) -> Text:
        unread = self.status not in ("agrees", "marked") and not any(
            each.path.startswith("pages.") for each in self.differences
        )
        return _WHAT_IS_COMPARED["attachment" if self.source == "pdf" and unread else self.source]

    @property
    def stated(self) -> Outline | None:
        """What the report says of itself; None if it is malformed."""
        return self.saved.outline

    @property
    def by_decision(self) -> bool:
        return self.verdict == "pass" and any(not each.lapsed for each in self.decisions())

    def decisions(self) -> list[model.StatedDecision]:
        """The report's decisions, each with whether it had lapsed."""
        findings = self.stated.findings if self.stated else ()
        return [each.decision for each in findings if each.decision]

    def to_model(self, lang: Language = "fr") -> model.Verification:
        signatures = self.signatures
        return model.Verification(
            format=model.FORMAT,
            status=self.status,
            message=joined((self.message, *self._packs_left_out())).say(lang),
            source=self.source,
            compared=self.compared.say(lang),
            verdict=self.verdict,
            same_results=self.same_results,
            fingerprint=self.fingerprint,
            release=model.Releases(report=self.release, installed=RELEASE),
            packs=[
                model.PackDifference(id=p.id, report=p.old, installed=p.new) for p in self.packs
            ],
            differences=[
                model.Difference(**each._asdict(), message=_difference(each).say(lang))
                for each in self.differences
            ],
            faults=[model.Fault(path=f.path, message=f.message.say(lang)) for f in self.faults],
            second_opinion=self.second_opinion,
            name=self.stated.name if self.stated else None,
            by_decision=self.by_decision,
            decisions=self.decisions(),
            edition=self.edition,
            today=self.today and self._today_model(self.today, lang),
            overlays=[
                model.Overlay(**each._asdict(), message=lines.overlay(each).say(lang))
                for each in self.overlays
            ],
            signatures=None
            if signatures is None
            else [
                model.Signature(**each._asdict(), message=lines.signature(each).say(lang))
                for each in signatures
            ],
        )

    def _today_model(self, today: Today, lang: Language) -> model.Today:
        return model.Today(
            verdict=today.verdict,
            no_longer_passes=self.no_longer_passes,
            findings=[finding_model(f, f.remedies, f.token, lang) for f in today.findings],
            message=joined(self.today_lines()).say(lang),
        )

    def to_dict(self, lang: Language = "fr") -> dict[str, Any]:
        return self.to_model(lang).to_dict()

    def to_text(self, lang: Language = "fr") -> str:
        return printable_lines((*self._summary(), *self._versions(), *self._details()), lang)

    def _summary(self) -> Iterator[Text]:
        yield self.message
        if self.no_longer_passes and self.status != "altered":
            yield from (NO_TEXT, *self.today_lines(), NO_TEXT)
        if self.stated:
            yield from lines.identity(self.stated)
        yield from self.verdict_line()
        yield from map(lines.decision, self.decisions())
        if not self.no_longer_passes:
            yield from self.today_lines()
        yield from self.pdf_lines()
        yield self.compared
        if self.status != "altered":
            yield Text(f"Empreinte : {self.fingerprint}", f"Fingerprint: {self.fingerprint}")
        opinion = _OPINIONS[self.second_opinion]
        yield Text(f"Second moteur (rete) : {opinion.fr}", f"Second engine (rete): {opinion.en}")

    def verdict_line(self) -> Iterator[Text]:
        if self.verdict:
            word = lowered(verdict_words(self.verdict, self.by_decision))
            yield Text(f"Verdict du projet rejoué : {word.fr}", f"Verdict of the re-run: {word.en}")

    def today_lines(self) -> Iterator[Text]:
        if self.today and self.status != "altered":
            yield from lines.today(*self.today, self.no_longer_passes)

    def pdf_lines(self) -> Iterator[Text]:
        """The signatures, and what lies over the pages."""
        yield from (
            [lines.UNCHECKED] if self.signatures is None else map(lines.signature, self.signatures)
        )
        yield from map(lines.overlay, self.overlays[:_MAX_SHOWN])

    def _versions(self) -> Iterator[Text]:
        if self.release and self.release != self.edition:
            yield Text(
                f"Paravent : version {self.release} dans le rapport, {RELEASE} ici.",
                f"Paravent: version {self.release} in the report, {RELEASE} here.",
            )
        for pack in self.packs:
            name, then, now = pack.id, version_text(pack.old), version_text(pack.new)
            yield Text(
                f"Jeu de règles {name} : {then.fr} dans le rapport, {now.fr} ici.",
                f"Pack {name}: {then.en} in the report, {now.en} here.",
            )
        yield from self._packs_left_out()
        only_left_out = self.packs and not any(change.old for change in self.packs)
        if self.status == "other_version" and not (only_left_out and self.release == RELEASE):
            yield Text(
                "Pour le confirmer, donnez ses jeux de règles avec --rules, ou utilisez "
                "l'installation qui l'a écrit.",
                "To confirm it, give its packs with --rules, or use the Paravent that wrote it.",
            )

    def _packs_left_out(self) -> Iterator[Text]:
        left_out = ", ".join(change.id for change in self.packs if change.old is None)
        if left_out and self.stated and self.status not in ("altered", "edition_failed"):
            # The ids come from the report, and the reader may paste them into a shell.
            option = f"--packs {shlex.quote(','.join(each.id for each in self.stated.packs))}"
            yield Text(
                f"Jeux de règles chargés ici que ce rapport n'applique pas : {left_out}. Si le "
                f"projet n'en relève pas, « {option} » vérifie le rapport selon ce choix.",
                f"Packs loaded here that this report does not apply: {left_out}. If the project "
                f"is not subject to them, '{option}' verifies the report against that choice.",
            )

    def _details(self) -> Iterator[Text]:
        count = len(self.differences)
        if self.faults:
            yield NO_TEXT
            yield Text("Le projet ne peut pas être rejoué :", "The project cannot be run:")
            for fault in self.faults[:_MAX_SHOWN]:
                yield indented(Text(fault.say("fr"), fault.say("en")))
        elif self.status == "other_version" and self.same_results:
            yield Text(
                "Les règles présentes ici donnent les mêmes verdicts et les mêmes chiffres.",
                "The rules loaded here give the same verdicts and the same figures.",
            )
        if count:
            yield from (NO_TEXT, Text(f"Écarts ({count}) :", f"Differences ({count}):"))
        # Verdicts first: they matter most, whether a forger or a new pack version changed them.
        ranked = sorted(self.differences, key=lambda each: not each.path.endswith("verdict"))
        yield from (indented(_difference(each)) for each in ranked[:_MAX_SHOWN])
        if count > _MAX_SHOWN:
            yield Text(
                f"  … et {count - _MAX_SHOWN} de plus, que liste --format json.",
                f"  … and {count - _MAX_SHOWN} more, which --format json lists.",
            )


def _difference(difference: Difference) -> Text:
    path, stated, expected = difference
    if mismatch := _HASH_MISMATCHES.get(path):
        return Text(f"{path} : {mismatch.fr}", f"{path}: {mismatch.en}")
    if path.startswith("pages."):
        path = path.replace("pages.", "page ")
    found, wanted = quoted(stated, beside=expected), quoted(expected, beside=stated)
    return Text(
        f"{path} : {found.fr} dans le rapport, au lieu de {wanted.fr}",
        f"{path}: {found.en} in the report, instead of {wanted.en}",
    )

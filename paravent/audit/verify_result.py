"""The result of `verify`, as JSON data and as text."""

import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from paravent.audit.differences import Difference
from paravent.audit.pack_changes import PackChange, version_text
from paravent.audit.quoting import indented, printable_lines, quoted, verdict_word
from paravent.engine.evaluation import Verdict
from paravent.intake.faults import Fault
from paravent.release import RELEASE
from paravent.text import NO_TEXT, Language, Text, joined

FORMAT = 1
_MAX_SHOWN = 30

Status = Literal["agrees", "altered", "other_version", "engines_disagree"]
SecondOpinion = Literal["agrees", "disagrees", "not_installed", "not_run"]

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
        "Comparé : les données jointes au PDF (report.json), ainsi que le verdict et l'empreinte "
        "imprimés en page 1. Le reste des pages ne l'a pas été.",
        "Compared: the data attached to the PDF (report.json), and the verdict and fingerprint "
        "printed on page one. The rest of the pages was not.",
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
    applied: tuple[str, ...]
    """The ids of the packs that the report lists."""

    def to_dict(self, lang: Language = "fr") -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status,
            "message": joined((_STATUS_MESSAGES[self.status], *self._packs_left_out())).say(lang),
            "source": self.source,
            "compared": _WHAT_IS_COMPARED[self.source].say(lang),
            "verdict": self.verdict,
            "same_results": self.same_results,
            "fingerprint": self.fingerprint,
            "release": {"report": self.release, "installed": RELEASE},
            "packs": [change.to_dict("report", "installed") for change in self.packs],
            "differences": [
                {**each._asdict(), "message": _difference(each).say(lang)}
                for each in self.differences
            ],
            "faults": [{"path": f.path, "message": f.message.say(lang)} for f in self.faults],
            "second_opinion": self.second_opinion,
        }

    def to_text(self, lang: Language = "fr") -> str:
        return printable_lines((*self._summary(), *self._versions(), *self._details()), lang)

    def _summary(self) -> Iterator[Text]:
        yield _STATUS_MESSAGES[self.status]
        yield _WHAT_IS_COMPARED[self.source]
        if self.verdict:
            word = verdict_word(self.verdict)
            yield Text(f"Verdict du projet rejoué : {word.fr}", f"Verdict of the re-run: {word.en}")
        if self.status != "altered":
            yield Text(f"Empreinte : {self.fingerprint}", f"Fingerprint: {self.fingerprint}")
        opinion = _OPINIONS[self.second_opinion]
        yield Text(f"Second moteur (rete) : {opinion.fr}", f"Second engine (rete): {opinion.en}")

    def _versions(self) -> Iterator[Text]:
        if self.release and self.release != RELEASE:
            yield Text(
                f"Paravent : version {self.release} dans le rapport, {RELEASE} ici.",
                f"Paravent: version {self.release} in the report, {RELEASE} here.",
            )
        for name, old, new in self.packs:
            then, now = version_text(old), version_text(new)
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
        if left_out and self.status != "altered":
            # The ids come from the report, and the reader may paste them into a shell.
            option = f"--packs {shlex.quote(','.join(self.applied))}"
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
    found, wanted = quoted(stated, beside=expected), quoted(expected, beside=stated)
    return Text(
        f"{path} : {found.fr} dans le rapport, au lieu de {wanted.fr}",
        f"{path}: {found.en} in the report, instead of {wanted.en}",
    )

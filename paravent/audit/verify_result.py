"""What verifying a report found, as data and in a reader's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from paravent.audit.differences import Difference
from paravent.audit.pack_changes import PackChange, edition_words
from paravent.audit.quoting import lines, quoted, verdict_word
from paravent.engine.evaluation import Verdict
from paravent.intake.faults import Fault
from paravent.release import RELEASE
from paravent.text import Language, Text

FORMAT = 1
MOST_SHOWN = 30

Status = Literal["agrees", "altered", "other_version", "engines_disagree"]
SecondOpinion = Literal["agrees", "disagrees", "not_installed", "not_run"]

_HEADLINES: dict[Status, Text] = {
    "agrees": Text(
        "Rapport confirmé : le projet qu'il contient, rejoué, donne le même rapport.",
        "Report confirmed: the project that it holds, run again, gives the same report.",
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
        "The two engines disagree on this project: do not rely on this report, and report it.",
    ),
}
_SCOPES = {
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
_SEALS = {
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
    """That of the re-run; None when the project could not be run."""
    same_results: bool
    """Whether the re-run gave the same verdicts and figures, whatever its packs and wording."""
    fingerprint: str | None
    """That of the report's content as it stands."""
    release: str | None
    packs: tuple[PackChange, ...]
    """From the report's packs to those at hand."""
    differences: tuple[Difference, ...]
    faults: tuple[Fault, ...]
    """Why the project or its decisions could not be run."""
    second_opinion: SecondOpinion

    def to_dict(self, lang: Language = "fr") -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status,
            "message": _HEADLINES[self.status].say(lang),
            "source": self.source,
            "compared": _SCOPES[self.source].say(lang),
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
        return lines((*self._summary(), *self._versions(), *self._details()), lang)

    def _summary(self) -> Iterator[Text]:
        yield _HEADLINES[self.status]
        yield _SCOPES[self.source]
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
            then, now = edition_words(old), edition_words(new)
            yield Text(
                f"Jeu de règles {name} : {then.fr} dans le rapport, {now.fr} ici.",
                f"Pack {name}: {then.en} in the report, {now.en} here.",
            )
        if self.status == "other_version":
            yield Text(
                "Pour le confirmer, donnez ses jeux de règles avec --rules, ou utilisez "
                "l'installation qui l'a écrit.",
                "To confirm it, give its packs with --rules, or use the install that wrote it.",
            )

    def _details(self) -> Iterator[Text]:
        count = len(self.differences)
        if self.faults:
            yield Text("\nLe projet ne peut pas être rejoué :", "\nThe project cannot be run:")
            for fault in self.faults[:MOST_SHOWN]:
                yield Text(f"  {fault.say('fr')}", f"  {fault.say('en')}")
        elif self.status == "other_version" and self.same_results:
            yield Text(
                "Les règles présentes ici donnent les mêmes verdicts et les mêmes chiffres.",
                "The rules at hand give the same verdicts and the same figures.",
            )
        if count:
            yield Text(f"\nÉcarts ({count}) :", f"\nDifferences ({count}):")
        # Verdicts first: they are what a forger is after, and what a new edition is read for.
        ranked = sorted(self.differences, key=lambda each: not each.path.endswith("verdict"))
        for each in ranked[:MOST_SHOWN]:
            words = _difference(each)
            yield Text(f"  {words.fr}", f"  {words.en}")
        if count > MOST_SHOWN:
            yield Text(
                f"  … et {count - MOST_SHOWN} de plus, que liste --format json.",
                f"  … and {count - MOST_SHOWN} more, which --format json lists.",
            )


def _difference(difference: Difference) -> Text:
    path, stated, expected = difference
    if seal := _SEALS.get(path):
        return Text(f"{path} : {seal.fr}", f"{path}: {seal.en}")
    found, due = quoted(stated, beside=expected), quoted(expected, beside=stated)
    return Text(
        f"{path} : {found.fr} dans le rapport, au lieu de {due.fr}",
        f"{path}: {found.en} in the report, instead of {due.en}",
    )

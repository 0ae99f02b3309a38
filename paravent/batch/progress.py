"""Counting a batch's verdicts and showing its progress."""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Iterator

from paravent.batch.rows import ERROR, ResultRow
from paravent.engine.evaluation import SEVERITY
from paravent.progress import progress_bar
from paravent.reports.wording import VERDICTS, labelled
from paravent.text import COLON, Language, Text

_MOST_WARNINGS = 200
_LABELS: dict[str, Text] = {name: VERDICTS[name] for name in SEVERITY}
_LABELS[ERROR] = Text("En erreur", "Invalid")
_BY_DECISION = Text("Dont conformes par décision", "Of which pass by decision")
_LOST = Text(
    "ATTENTION, rapports conformes qui ne le sont plus aux règles actuelles",
    "WARNING, passing reports that no longer pass under today's rules",
)
_PASSING_ALL = Text("Satisfont à toutes ces clauses", "Meet all these clauses")


class VerdictCounts:
    """The rows' verdicts, overall and for each clause that was asked for."""

    def __init__(self, language: Language = "fr") -> None:
        self._colon = COLON.say(language)
        self.verdicts: Counter[str] = Counter()
        self.clauses: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.passing_all = self.by_decision = self.lost_passes = 0
        self.warnings: dict[tuple[str, str], str] = {}
        """The rows' first warnings, each once for a file."""

    def count(self, row: ResultRow) -> None:
        self.verdicts[row["verdict"]] += 1
        if (about := row.get("verification")) and row["verdict"] == "pass":
            self.by_decision += about["by_decision"]
            self.lost_passes += about["today"] != "pass"
        for each in row.get("warnings", ()):
            if len(self.warnings) < _MOST_WARNINGS:
                where = ", ".join(filter(None, (each["file"], each["place"], each["path"])))
                text = f"{where}{self._colon}{each['message']}"
                self.warnings.setdefault((each["file"], each["message"]), text)
        verdicts = set()
        for clause, finding in row.get("clauses", {}).items():
            verdicts.add(verdict := finding["verdict"] if finding else "not_applicable")
            self.clauses[clause][verdict] += 1
        if verdicts == {"pass"}:
            self.passing_all += 1

    def lines(self, language: Language) -> Iterator[str]:
        total = labelled(Text("Projets", "Projects"), str(self.verdicts.total()), language)
        for title, counts in ((total, self.verdicts), *self.clauses.items()):
            yield f"{title} ({counts_text(counts, language)})"
        for label, count in ((_BY_DECISION, self.by_decision), (_LOST, self.lost_passes)):
            if count:
                yield labelled(label, str(count), language)
        if len(self.clauses) > 1:
            yield labelled(_PASSING_ALL, str(self.passing_all), language)


def counts_text(counts: Counter[str], language: Language) -> str:
    """Such as `fail: 2, pass: 5`, worst verdict first."""
    found = ((label, counts[verdict]) for verdict, label in _LABELS.items() if counts[verdict])
    return ", ".join(labelled(label, str(count), language).lower() for label, count in found)


def with_progress(
    rows: Iterable[ResultRow], expected: int | None, counts: VerdictCounts
) -> Generator[ResultRow, None, None]:
    """Pass the rows on and count their verdicts, with a progress bar on a terminal."""
    with progress_bar(expected) as step:
        for row in rows:
            counts.count(row)
            step()
            yield row

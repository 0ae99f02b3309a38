"""The shipped packs stay flawless, true to their examples, covered, formatted and described."""

from pathlib import Path

import pytest

from paravent.authoring.coverage.targets import coverage, gaps
from paravent.authoring.examples.running import run_examples
from paravent.authoring.lint import lint
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.authoring.reference.pages import MarkdownReference
from paravent.engine.packs import MANIFEST, SHIPPED, find_packs
from paravent.grammar.formatter import format_rules

PACKS = sorted(path.parent for path in SHIPPED.glob(f"*/{MANIFEST}"))
each_pack = pytest.mark.parametrize("folder", PACKS, ids=lambda folder: folder.name)


def opened(folder):
    """Always in one order, so that the packs are compiled once."""
    return LoadedPacks(find_packs([SHIPPED]), find_packs([folder]))


@each_pack
def test_lint_finds_nothing_to_mend(folder):
    book = opened(folder)
    assert [flaw.say("en", {}) for flaw in lint(book) if not flaw.doubt] == []


@each_pack
def test_the_examples_hold_and_reach_every_clause_row_and_override(folder):
    book = opened(folder)
    runs = list(run_examples(book))
    assert [failure.say("en") for run in runs for failure in run.failures] == []
    assert {run.pack for run in runs} == {folder.name}
    targets = coverage(book, runs)
    assert targets
    assert [target.gap.en for target in gaps(targets)] == []


@each_pack
def test_the_files_are_formatted(folder):
    texts = {path.name: path.read_text(encoding="utf-8") for path in folder.rglob("*.rules")}
    unformatted = [name for name, text in texts.items() if format_rules(text) != text]
    assert unformatted == [], "run: paravent rules fmt"


def test_the_reference_page_is_current():
    page = (Path(__file__).parent.parent.parent / "docs/reference.md").read_text(encoding="utf-8")
    current = page == str(MarkdownReference(LoadedPacks.open(), "en"))
    assert current, "run: paravent rules list --format markdown --lang en -o docs/reference.md"

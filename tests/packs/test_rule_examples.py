from paravent.authoring.examples.running import run_examples
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.engine.packs import SHIPPED


def test_every_example_in_the_shipped_packs_holds():
    runs = list(run_examples(LoadedPacks.open()))
    assert [failure.say("en") for run in runs for failure in run.failures] == []
    assert {run.pack for run in runs} == {path.parent.name for path in SHIPPED.glob("*/pack.rules")}

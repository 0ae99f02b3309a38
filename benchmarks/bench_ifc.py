"""The whole command, from each IFC model of `IFC_MODELS` to a project. Needs the extra `ifc`."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import EXAMPLES, PARAVENT, Measurement, run_command

_BESIDE_THE_CLONE = EXAMPLES.parents[1] / "shared" / "data" / "ifc"


def measure() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as folder:
        for model in sorted(Path(os.environ.get("IFC_MODELS", _BESIDE_THE_CLONE)).glob("*.ifc")):
            output = Path(folder) / f"{model.stem}.yaml"
            command = [*PARAVENT, "init", "--from", str(model), "-o", str(output)]
            yield Measurement(model.name, run_command(command).seconds, "s", at_most=15)

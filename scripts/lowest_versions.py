"""Print each dependency of the package and of its user extras at its lower bound, for pip."""

import tomllib
from pathlib import Path

EXTRAS = ("ifc", "sign")


def constraints() -> list[str]:
    text = (Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8")
    project = tomllib.loads(text)["project"]
    extras = (each for name in EXTRAS for each in project["optional-dependencies"][name])
    return [each.replace(">=", "==") for each in (*project["dependencies"], *extras)]


if __name__ == "__main__":
    print("\n".join(constraints()))

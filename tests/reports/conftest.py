from functools import cache

import pytest

from paravent.cli import main


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    """(exit status, bytes) of `paravent check`. A PDF is slow, so each is made once."""
    folder = tmp_path_factory.mktemp("reports")

    @cache
    def check(project, form, language="fr"):
        output = folder / f"{project.stem}.{language}.{form}"
        arguments = ["check", str(project), "-o", str(output), "--format", form]
        return main([*arguments, "--lang", language]), output.read_bytes()

    return check

"""How a server is set up: its packs, its tokens and its limits."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from paravent.text import Text

RULES = "PARAVENT_RULES"
TOKENS = "PARAVENT_TOKENS"
SHORTEST_TOKEN = 16
_FIGURES = {
    "PARAVENT_PDF_WORKERS": "pdf_workers",
    "PARAVENT_PDF_QUEUE": "pdf_queue",
    "PARAVENT_PDF_SECONDS": "pdf_seconds",
}


class SettingError(Exception):
    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message


@dataclass(frozen=True)
class Settings:
    rules: tuple[Path, ...] = ()
    tokens: tuple[str, ...] = ()
    pdf_workers: int = 1
    pdf_queue: int = 8
    """How many requests may wait for a worker process, beyond those being served."""
    pdf_seconds: float = 60
    body_seconds: float = 60


def from_environment(environment: Mapping[str, str] = os.environ) -> Settings:
    """Each of the server's processes reads its settings from here."""
    rules = tuple(Path(each) for each in environment.get(RULES, "").split(os.pathsep) if each)
    figures = {
        field: _figure(name, environment[name])
        for name, field in _FIGURES.items()
        if name in environment
    }
    return Settings(rules, _tokens(environment[TOKENS]) if TOKENS in environment else (), **figures)


def _tokens(written: str) -> tuple[str, ...]:
    """A variable that is set but empty is a secret that failed to load, not a wish for no lock."""
    tokens = tuple(written.replace(",", " ").split())
    if not tokens or not all(re.fullmatch(f"[!-~]{{{SHORTEST_TOKEN},}}", each) for each in tokens):
        raise SettingError(
            Text(
                f"{TOKENS} : donnez des jetons d'au moins {SHORTEST_TOKEN} caractères ASCII, "
                "séparés par des virgules, ou retirez cette variable.",
                f"{TOKENS}: give tokens of at least {SHORTEST_TOKEN} ASCII characters, separated "
                "by commas, or unset this variable.",
            )
        )
    return tokens


def _figure(name: str, written: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,3}", written.strip()):
        raise SettingError(
            Text(
                f"{name} : donnez un nombre entier de 1 à 9999.",
                f"{name}: give a whole number from 1 to 9999.",
            )
        )
    return int(written)

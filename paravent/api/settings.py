"""A server's settings: its packs, its tokens and its limits."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from paravent.text import Text

RULES = "PARAVENT_RULES"
PACKS = "PARAVENT_PACKS"
TRUST = "PARAVENT_TRUST"
TOKENS = "PARAVENT_TOKENS"
_MIN_TOKEN_LENGTH = 16
_INTEGER_SETTINGS = {
    "PARAVENT_PDF_WORKERS": "pdf_workers",
    "PARAVENT_PDF_QUEUE": "pdf_queue",
    "PARAVENT_PDF_SECONDS": "pdf_seconds",
}


class SettingError(Exception):
    def __init__(self, fr: str, en: str) -> None:
        super().__init__(en)
        self.message = Text(fr, en)


@dataclass(frozen=True)
class Settings:
    rules: tuple[Path, ...] = ()
    tokens: tuple[str, ...] = ()
    pdf_workers: int = 1
    pdf_queue: int = 8
    """How many requests may wait for a worker process, beyond those being served."""
    pdf_seconds: float = 60
    body_seconds: float = 60
    packs: tuple[str, ...] | None = None
    """The ids of the packs to apply, with those that they use. By default, all."""
    trust: tuple[Path, ...] = ()
    """The certificates of the roots whose signatures are trusted."""


def from_environment(environment: Mapping[str, str] = os.environ) -> Settings:
    """Read the settings from environment variables, as each of the server's processes does."""
    rules = tuple(Path(each) for each in environment.get(RULES, "").split(os.pathsep) if each)
    integers = {
        field: _integer(name, environment[name])
        for name, field in _INTEGER_SETTINGS.items()
        if name in environment
    }
    tokens = _tokens(environment[TOKENS]) if TOKENS in environment else ()
    packs = tuple(map(str.strip, environment[PACKS].split(","))) if PACKS in environment else None
    trust = tuple(Path(each) for each in environment.get(TRUST, "").split(os.pathsep) if each)
    return Settings(rules, tokens, packs=packs, trust=trust, **integers)


def _tokens(text: str) -> tuple[str, ...]:
    """Split the tokens. An empty variable is refused: it may be a secret that failed to load."""
    tokens = tuple(text.replace(",", " ").split())
    if not tokens or not all(
        re.fullmatch(f"[!-~]{{{_MIN_TOKEN_LENGTH},}}", each) for each in tokens
    ):
        raise SettingError(
            f"{TOKENS} : donnez des jetons d'au moins {_MIN_TOKEN_LENGTH} caractères ASCII, "
            "séparés par des virgules, ou retirez cette variable.",
            f"{TOKENS}: give tokens of at least {_MIN_TOKEN_LENGTH} ASCII characters, separated "
            "by commas, or unset this variable.",
        )
    return tokens


def _integer(name: str, text: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,3}", text.strip()):
        raise SettingError(
            f"{name} : donnez un nombre entier de 1 à 9999.",
            f"{name}: give a whole number from 1 to 9999.",
        )
    return int(text)

"""Finding the option that a person means, by its id, its label or a short form of either."""

import re
from collections.abc import Iterable, Iterator

from paravent.engine.types import Choice
from paravent.intake.faults import InvalidValue, excerpt
from paravent.spelling import did_you_mean, fold, nearest
from paravent.text import Text, joined

YES_WORDS = frozenset(("oui", "yes", "o", "y", "vrai", "true"))
NO_WORDS = frozenset(("non", "no", "n", "faux", "false"))
NONE_WORDS = frozenset(("none", "aucun", "aucune", "aucun e", "sans", "neant")) | NO_WORDS

_LISTED_IN_FULL = 25
_DASH = re.compile(r"\s+[-–—:]\s+")
# Folding drops punctuation. These signs change the meaning, so they must survive it.
_SIGNS = re.compile(r"^\s*[-−–]|[<>≤≥=+?!~≠±%]")
_PRIME = re.compile(r"(?<=[^\W\d])['’′](?!\w)")


def word_of(given: object) -> str:
    """The text without case, accents or needless punctuation. `aucune ?` keeps its `?`."""
    text = excerpt(given) if not isinstance(given, str) else given[:300]
    return "".join(_SIGNS.findall(text)).strip() + fold(_PRIME.sub(" prime ", text))


def _key(word: str) -> str:
    """The word as a look-up key: `iii b` is `iiib` and `01` is `1`, but `5 6` is not `56`."""
    joined_up = re.sub(r"(?<![0-9]) | (?![0-9])", "", word)
    return re.sub(r"^0+(?=[0-9])", "", joined_up)


class OptionFinder:
    """Finds an option of one choice. `field_words` may come before it, as in `classe II`."""

    def __init__(self, choice: Choice, field_words: Iterable[str] = ()) -> None:
        self.choice = choice
        self.field_words = {word for each in field_words for word in fold(each).split()}
        self.tiers: list[dict[str, set[str]]] = [{}, {}, {}]
        for option, caption in choice.options.items():
            short = [form for label in caption.label for form in _short_forms(option, label)]
            for tier, forms in zip(self.tiers, ([option], caption.label, short), strict=True):
                for form in forms:
                    tier.setdefault(_key(word_of(form)), set()).add(option)

    def find(self, given: object) -> str:
        whole = re.fullmatch(r"([0-9]+)[.,]0", excerpt(given))
        for key in (*self._keys(word_of(given)), *self._keys(whole[1] if whole else "")):
            for tier in self.tiers:
                found = sorted(tier.get(key, ())) if key else []
                if len(found) == 1:
                    return found[0]
                if found:
                    raise InvalidValue(
                        f"« {excerpt(given)} » désigne plusieurs choix : {', '.join(found)}.",
                        f"'{excerpt(given)}' may be any of: {', '.join(found)}.",
                    )
        raise InvalidValue(
            f"« {excerpt(given)} » n'est pas un des choix.",
            f"'{excerpt(given)}' is not one of the choices.",
            lambda: self._hint(given),
        )

    def _keys(self, word: str) -> Iterator[str]:
        words = word.split()
        while words:
            key = _key(" ".join(words))
            yield key
            if re.fullmatch("[o0-9]+", key):
                yield _key(key.replace("o", "0"))
            if words.pop(0) not in self.field_words:
                break
        if word in NONE_WORDS:
            yield "none"

    def _hint(self, given: object) -> Text:
        options = self.choice.options
        if isinstance(given, bool):
            return Text(
                "Un lecteur YAML 1.1 change NO en false : mettez la valeur entre guillemets.",
                "A YAML 1.1 reader turns NO into false: put the value in quotes.",
            )
        names = [name for option, each in options.items() for name in (option, *each.label)]
        # A number is never a misspelling of another.
        near = () if excerpt(given).isdigit() else nearest(excerpt(given), names, 1)
        if len(options) <= _LISTED_IN_FULL:
            labelled = (_with_label(option, each.label.fr) for option, each in options.items())
            listing = Text(f"Au choix : {', '.join(labelled)}.", f"Choose: {', '.join(options)}.")
            return joined((did_you_mean(*near), listing))
        option, each = next(iter(options.items()))
        example = Text(
            f"Écrivez un code ou un nom, comme « {option} » ou « {each.label.fr} ».",
            f"Write a code or a name, such as '{option}' or '{each.label.en}'.",
        )
        return did_you_mean(*near) if near else example


def _with_label(option: str, label: str) -> str:
    """The id for a French reader: followed by its label if it is an English word."""
    is_word = re.fullmatch("[a-z_]{3,}", option) and fold(option) != fold(label)
    return f"{option} ({label})" if is_word else option


def _short_forms(option: str, label: str) -> Iterator[str]:
    bare = re.sub(r"\s*\(.*\)", "", label)
    yield from (bare, f"{option} {label}", f"{label} {option}", *_DASH.split(bare))

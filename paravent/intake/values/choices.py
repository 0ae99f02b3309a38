"""Finding the option that a person means, by its id, its label, a short form or a synonym."""

import re
from collections.abc import Container, Iterable, Iterator
from itertools import chain, dropwhile

from paravent.engine.guidance import Description
from paravent.engine.types import Choice
from paravent.intake.faults import InvalidValue, excerpt
from paravent.spelling import did_you_mean, fold, misspelt
from paravent.text import NO_TEXT, Text, joined

YES_WORDS = frozenset(("oui", "yes", "o", "y", "vrai", "true"))
NO_WORDS = frozenset(("non", "no", "n", "faux", "false"))
NONE_WORDS = frozenset(("none", "aucun", "aucune", "aucun e", "sans", "neant")) | NO_WORDS

_LISTED_IN_FULL = 25
_DASH = re.compile(r"\s+[-–—:]\s+")
# Folding drops punctuation. These signs change the meaning, so they must survive it.
_SIGNS = re.compile(r"^\s*[-−–]|[<>≤≥=+?!~≠±%]")
_PRIME = re.compile(r"(?<=[^\W\d])['’′](?!\w)")
_NUMBERS = {
    word: str(number)
    for words in ("un deux trois quatre cinq", "une", "one two three four five")
    for number, word in enumerate(words.split(), 1)
}
_ORDINAL = re.compile(r"(?<=[0-9]) ?(?:i?eme|i?ere|er|re|e|st|nd|rd|th)\b")
_LINKS = frozenset(("a", "de", "d", "du", "en", "la", "le", "les", "l", "type", "the", "of"))


def word_of(given: object) -> str:
    """The text without case, accents or needless punctuation. `aucune ?` keeps its `?`."""
    text = excerpt(given) if not isinstance(given, str) else given[:300]
    return "".join(_SIGNS.findall(text)).strip() + fold(_PRIME.sub(" prime ", text))


def _key(word: str) -> str:
    """The word as a look-up key: `iii b` is `iiib` and `01` is `1`, but `5 6` is not `56`."""
    joined_up = re.sub(r"(?<![0-9]) | (?![0-9])", "", word)
    return re.sub(r"^0+(?=[0-9])", "", joined_up)


def _loose_key(word: str, around: Container[str] = ()) -> str:
    """The key without links, plurals and ordinals: `à deux pans` is `2pan`, and `5ème` is `5`.

    Words of `around` are dropped from both ends.
    """
    words = _ORDINAL.sub("", word).split()
    # A final letter is no link: `III a` is not `III`.
    kept = [each for each in words[:-1] if each not in _LINKS] + words[-1:]
    kept = [_NUMBERS.get(each, each) for each in dropwhile(around.__contains__, kept)]
    while kept[1:] and kept[-1] in around:
        kept.pop()
    return _key(" ".join(each.removesuffix("s") if len(each) > 3 else each for each in kept))


class OptionFinder:
    """Finds an option of one choice. `field_words` may come before it, as in `classe II`."""

    def __init__(self, choice: Choice, field_words: Iterable[str], about: Description) -> None:
        self.choice, self.about = choice, about
        self.field_words = {word for each in field_words for word in fold(each).split()}
        self.tiers: list[dict[str, set[str]]] = [{}, {}, {}]
        self.everyday: dict[str, set[str]] = {}
        for option, caption in choice.options.items():
            short = [form for label in caption.label for form in _short_forms(option, label)]
            for tier, forms in zip(self.tiers, ([option], caption.label, short), strict=True):
                for form in forms:
                    tier.setdefault(_key(word_of(form)), set()).add(option)
            for form in (*self._names(option), *short):
                self.everyday.setdefault(_loose_key(word_of(form)), set()).add(option)

    def _names(self, option: str) -> tuple[str, ...]:
        notes = self.about.options.get(option)
        return option, *self.choice.options[option].label, *(notes.synonyms if notes else ())

    def find(self, given: object) -> str:
        shown, word = excerpt(given), word_of(given)
        whole = re.fullmatch(r"([0-9]+)[.,]0", shown)
        words = (word, whole[1]) if whole else (word,)
        exact = (
            tier.get(k) for each in words for k in self._keys(each) if k for tier in self.tiers
        )
        keys = [_loose_key(each, around) for around in ((), self.field_words) for each in words]
        everyday = (self.everyday.get(key) for key in keys if key)
        found = next(filter(None, chain(exact, everyday)), set())
        if len(found) == 1:
            return next(iter(found))
        if found:
            readings = self._labelled(each for each in self.choice.options if each in found)
            raise InvalidValue(
                f"« {shown} » désigne plusieurs choix : {readings.fr}. Écrivez celui qui convient.",
                f"'{shown}' may be any of: {readings.en}. Write the one that is meant.",
            )
        raise InvalidValue(
            f"« {shown} » n'est pas un des choix.",
            f"'{shown}' is not one of the choices.",
            lambda: self._unlisted(keys) or self._hint(given),
        )

    def _unlisted(self, keys: Container[str]) -> Text | None:
        """The pack's own answer to a word that is none of the options."""
        for words, answer in self.about.unlisted:
            if any(_loose_key(word_of(each)) in keys for each in words):
                return answer
        return None

    def _labelled(self, options: Iterable[str]) -> Text:
        labels = {option: self.choice.options[option].label.fr for option in options}
        return Text(", ".join(map(_with_label, labels, labels.values())), ", ".join(labels))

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
        owners = {name: option for option in options for name in self._names(option)}
        close = misspelt(excerpt(given), owners)
        near = NO_TEXT
        if len({owners[name] for name in close}) == 1:
            # A synonym may be a nickname, so its option's label is offered in its place.
            notes, label = self.about.options.get(owners[close[0]]), options[owners[close[0]]].label
            fr, en = label if notes and close[0] in notes.synonyms else (close[0], close[0])
            near = Text(did_you_mean(fr).fr, did_you_mean(en).en)
        if len(options) <= _LISTED_IN_FULL:
            fr, en = self._labelled(options)
            return joined((near, Text(f"Au choix : {fr}.", f"Choose: {en}.")))
        option, each = next(iter(options.items()))
        example = Text(
            f"Écrivez un code ou un nom, comme « {option} » ou « {each.label.fr} ».",
            f"Write a code or a name, such as '{option}' or '{each.label.en}'.",
        )
        return near if any(near) else example


def _with_label(option: str, label: str) -> str:
    """The id for a French reader: with its label, unless one says as much as the other."""
    if _DASH.search(label):
        return label
    is_word = re.fullmatch("[a-z_]{3,}", option) and fold(option) != fold(label)
    return f"{option} ({label})" if is_word or fold(option) not in fold(label) else option


def _short_forms(option: str, label: str) -> Iterator[str]:
    bare = re.sub(r"\s*\(.*\)", "", label)
    yield from (bare, f"{option} {label}", f"{label} {option}", *_DASH.split(bare))

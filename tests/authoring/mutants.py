"""Rule text for Hypothesis: real files after a few typos, and expressions made at random."""

import re

from hypothesis import strategies as st

from paravent.engine.compiler.signatures import BUILT_IN
from paravent.engine.packs import SHIPPED
from paravent.grammar.parser import lark_parser

TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|#.*|[\w.]+|->|[<>=!]=|\S')
SYMBOLS = sorted(
    each.pattern.value for each in lark_parser().terminals if each.pattern.type == "str"
)
ODD_TOKENS = [
    "0",
    "-1",
    "1e308",
    "1e999",
    "1e-320",
    "9" * 400,
    "0 m",
    "2026-02-30",
    '""',
    '"',
    "\\",
]
ODD_TOKENS += [
    "[]",
    "{}",
    "true",
    "none",
    "id",
    "\n",
    "# c\n",
    "\r",
    "\x00",
    "\u2028",
    "é",
    ".x",
    "°",
]
VOCABULARY = st.sampled_from([*SYMBOLS, *ODD_TOKENS, *BUILT_IN])
RANDOM_TOKENS = st.lists(
    VOCABULARY | st.sampled_from(["a", "a.b", "{a}", "1", '"t"']), max_size=30
).map(" ".join)


def shipped_excerpts():
    """The shipped files, a few declarations at a time."""
    for path in sorted(SHIPPED.rglob("*.rules")):
        paragraphs = re.split(r"\n\n(?=\S)", path.read_text(encoding="utf-8"))
        yield from ("\n\n".join(paragraphs[at : at + 3]) for at in range(0, len(paragraphs), 3))


@st.composite
def mutated(draw, text):
    """The text with a token or two dropped, doubled or replaced, often by one of its like."""
    random = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.integers(1, 2))):
        tokens = list(TOKEN.finditer(text))
        if not tokens:
            break
        token = random.choice(tokens)
        alike = [each[0] for each in tokens if _family(each[0]) == _family(token[0])]
        others = ["", f"{token[0]} {token[0]}", draw(VOCABULARY), *random.choices(alike, k=4)]
        text = text[: token.start()] + random.choice(others) + text[token.end() :]
    return text


def _family(token):
    return token in SYMBOLS, token[0].isdigit(), token[0].isalpha(), token[0] == '"'


@st.composite
def respaced(draw, text):
    """The same tokens, with other blanks and comments between them."""
    random = draw(st.randoms(use_true_random=True))
    gaps = [" "] * 12 + ["\n", "\n\n\n", "\t", "  # beside\n", "\n# above\n\n #\n   "]
    strings = r'("(?:[^"\\]|\\.)*"|#.*\n?)|\s+'
    return re.sub(strings, lambda found: found[1] or random.choice(gaps), text)


def expressions(depth=3):
    """Mostly well typed, over the inputs of the yard pack, inside a clause on `post`."""
    numbers = st.sampled_from(
        ["0", "-1", "0.5", "2", "1e308", "margin", "count(posts)", "post.load / 1 N"]
    )
    truths = st.sampled_from(["true", "yard.windy", "given(post.load)", "yard.soil < rock"])
    lists = st.sampled_from(["[1, 2]", "[p.height / 1 m for p in posts]", "sequence(0)"])
    unknowns = st.sampled_from(["missing(yard.soil)", 'review fr "?" en "?"'])

    def forms(*patterns):
        options = [
            st.builds(pattern.format, n=numbers, m=numbers, t=truths, u=truths, l=lists, x=unknowns)
            for pattern in patterns
        ]
        return st.one_of(options)

    for _ in range(depth):
        numbers, truths, lists = (
            numbers | forms(
                *(f"({{n}} {sign} {{m}})" for sign in "+-*/^"),
                *(f"{name}({{n}})" for name in ("abs", "sqrt", "ln", "exp", "ceil", "floor")),
                *(f"{name}({{l}})" for name in ("sum", "min", "max", "first", "count")),
                *(f"{name}({{n}} * 1 deg)" for name in ("sin", "cos", "tan")),
                "min({n}, {m})", "round_up({n}, {m})", "clamp({n}, {m}, 1)", "item({l}, {n})",
                "(if {t} then {n} else {m})", "(if {t} then {x} else {m})", "slope({n} * 1 m)",
                "(grip(yard.soil, {n} * 1 m).push / 1 N)", "doubt(d, {n}, {m})",
            ),
            truths | forms(
                "({n} <= {m})", "({n} == {m})", "({t} and {u})", "({t} or {x})", "(not {t})",
                "({t} == {u})", "any([{t}, {u}])", "doubt(d, {t}, {u})",
            ),
            lists | forms(
                "[{n}, {m}]", "[{n}, {x}]", "distinct({l})", "concat({l}, [{n}])", "sequence({n})",
                "[{n} for i in [1, 2] if {t}]", "(if {t} then {l} else [{n}])",
            ),
        )  # fmt: skip
    return numbers, truths

"""Which attributes each declaration takes, and reading the common ones."""

from paravent.engine.types import Caption
from paravent.grammar.diagnostics import rule_error
from paravent.grammar.syntax import Declaration, Number
from paravent.text import NO_TEXT, Text

_LABELLED = "fr en help"
_CITED = f"{_LABELLED} cite*"
_COMPUTED = f"{_CITED} symbol unit"
_REMARK = f"{_CITED} when*"
_REMEDIES = "remedy* increasing* decreasing*"
_GUIDED = "why found_in who"
_ALLOWED = {
    # A star marks an attribute that may be repeated.
    "pack": f"{_LABELLED} uses* governs* disclaimer welcome*",
    "source": f"{_LABELLED} heading*",
    "section": f"{_REMARK} found_in who show",
    "choice": _CITED,
    "option": _LABELLED,
    "record": _CITED,
    "field": f"{_LABELLED} symbol unit",
    "data": f"{_CITED} indexed",
    "input": f"{_COMPUTED} default required size order headline instead fraction implied",
    "value": f"{_COMPUTED} where* show headline",
    "function": f"{_COMPUTED} where*",
    "table": f"{_COMPUTED} increasing* decreasing* headline",
    "override": f"{_CITED} when* where* named over*",
    "doubt": f"{_CITED} reading*",
    "clause": f"{_CITED} when* where* require* refer evidence unit consistency {_REMEDIES}",
    "derive": f"{_REMARK} unless add given*",
    "notice": _REMARK,
    "assumption": _REMARK,
    "unchecked": _REMARK,
    "exemption": f"{_REMARK} outweighs*",
    "trusted": f"{_CITED} optional omission",
    "omitted": _CITED,
    "refuse": f"{_REMARK} listing detail*",
    "supply": "cite* trade quantity unit increasing decreasing equivalent* detail*",
    "describe": "cite* synonyms* unlisted* suggestions unusual document measure",
    "option of describe": "synonyms* picture help measure",
    "step": f"{_LABELLED} {_GUIDED} when* ask* instead* without* picture show "
    "shared optional proof",
    "option of step": f"{_LABELLED} picture given* add*",
    "offer": "when* unless add given*",
    "fixture": "like* given* without*",
    "example": "like* given* without* expect*",
}


def check_attributes(declaration: Declaration, parent: str = "") -> None:
    own = _ALLOWED[declaration.keyword]
    allowed = _ALLOWED.get(f"{declaration.keyword} of {parent}", own).split()
    names = ", ".join(name.rstrip("*") for name in allowed)
    seen: set[str] = set()
    for attribute in declaration.attributes:
        keyword = attribute.keyword
        if keyword not in allowed and f"{keyword}*" not in allowed:
            raise rule_error(
                attribute.span,
                f"« {declaration.keyword} » n'admet pas « {keyword} », seulement : {names}.",
                f"'{declaration.keyword}' does not take '{keyword}', only: {names}.",
            )
        if keyword in seen and keyword in allowed:
            raise rule_error(
                attribute.span,
                f"« {keyword} » figure deux fois : n'en gardez qu'un.",
                f"'{keyword}' is given twice: keep one.",
            )
        seen.add(keyword)
    for member in declaration.members:
        check_attributes(member, declaration.keyword)


def caption(declaration: Declaration) -> Caption:
    """The label, help and symbol. A missing label falls back on the other language or the name."""
    fr, en, name = declaration.string_of("fr"), declaration.string_of("en"), declaration.name.text
    guidance = declaration.one("help")
    return Caption(
        Text(fr or en or name, en or fr or name),
        guidance.text if guidance and guidance.text else NO_TEXT,
        declaration.string_of("symbol"),
    )


def whole_number(declaration: Declaration, keyword: str) -> int | None:
    attribute = declaration.one(keyword)
    if attribute is None:
        return None
    match attribute.expressions[0]:
        case Number(digits=digits, unit="") if digits.isdigit() and len(digits) < 7:
            return int(digits)
    raise rule_error(
        attribute.span,
        f"« {keyword} » attend un nombre entier.",
        f"'{keyword}' takes a whole number.",
    )


def is_tabulated(section: Declaration) -> bool:
    attribute = section.one("show")
    if attribute and attribute.string != "table":
        raise rule_error(
            attribute.span,
            'Une section n\'admet que « show "table" ».',
            "A section takes only 'show \"table\"'.",
        )
    return attribute is not None

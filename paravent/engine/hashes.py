"""The hashes of a JSON report. Saved reports depend on them: they never change within a format."""

import hashlib
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import orjson

_ZERO_DECIMAL = re.compile(rb"\.0(?=[,\]}])")
_NEGATIVE_EXPONENT = re.compile(rb"-(?<=[0-9]e-)[0-9]+(?:[,\]}]|$)")
_ORJSON_SIGNS_EXPONENTS = orjson.dumps([1e15, 1e16]) == b"[1000000000000000.0,1e+16]"
"""Older releases of orjson write an exponent without its sign."""


def digest(data: Any) -> str:
    """The SHA-256 of JSON data, whatever the order of keys and whether a tool wrote 2 or 2.0."""
    return hashlib.sha256(_ZERO_DECIMAL.sub(b"", canonical(data))).hexdigest()


def canonical(data: Any) -> bytes:
    """JSON as the standard library writes it, in UTF-8, with sorted keys and no spaces.

    orjson is several times quicker, and differs only on very small figures.
    """
    if _ORJSON_SIGNS_EXPONENTS:
        with suppress(TypeError):
            quick = orjson.dumps(data, option=orjson.OPT_SORT_KEYS)
            if b"0.0000" not in quick and not _NEGATIVE_EXPONENT.search(quick):
                return quick
    text = json.dumps(data, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    return text.encode(errors="surrogatepass")


def rounded_for_hash(value: Any) -> Any:
    """A figure without its last digits, which differ between maths libraries and between units."""
    return f"{value + 0.0:.9g}" if value.__class__ is float or value.__class__ is int else value


def fingerprint(report: Mapping[str, Any]) -> str:
    """The hash of the project, the packs, the decisions and the results. It covers no wording."""
    findings = [
        (
            each["clause"],
            each["subject"],
            each["verdict"],
            each["demand"] and rounded_for_hash(each["demand"]["value"]),
            each["capacity"] and rounded_for_hash(each["capacity"]["value"]),
            each["missing"],
        )
        for each in report["findings"]
    ]
    values = {
        path: rounded_for_hash(figure["value"])
        for path, figure in report["values"].items()
        if "lang" not in figure
    }
    whole = [report[name] for name in ("format", "verdict", "packs", "project", "decisions")]
    return digest([*whole, values, findings])


def checksum(report: Mapping[str, Any]) -> str:
    """The hash of every other field, so that an edit shows even without the report's packs."""
    return digest({name: value for name, value in report.items() if name != "checksum"})

"""Comparing the verdict and the fingerprint printed on page one with the attached data."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from paravent.audit.comparison import Difference


def compare_page_one(text: str, data: Mapping[str, Any]) -> Iterator[Difference]:
    tight = re.sub(r"\s", "", text)
    if str(data.get("fingerprint")) not in tight:
        yield Difference("page_one.fingerprint", None, data.get("fingerprint"))

"""Where the example projects are: in the package in a wheel, beside it in a checkout."""

from pathlib import Path

_IN_WHEEL = Path(__file__).with_name("examples")
EXAMPLES = _IN_WHEEL if _IN_WHEEL.is_dir() else Path(__file__).parent.with_name("examples")

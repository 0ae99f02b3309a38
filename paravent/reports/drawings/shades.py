"""Colours for signed figures: the stronger, the darker, so that they also read in grey."""

from paravent.reports.drawings.svg import INK

_NEGATIVE = (232, 241, 250), (20, 74, 140)
_POSITIVE = (254, 238, 220), (166, 54, 3)


def colours(shade: float | None, strongest: float) -> tuple[str, str]:
    """The fill, and a colour of text that stands out on it. An unknown figure is left white."""
    if shade is None:
        return "#ffffff", INK
    share = abs(shade) / strongest if strongest else 0.0
    pale, deep = _POSITIVE if shade > 0 else _NEGATIVE
    channels = (round(low + (high - low) * share) for low, high in zip(pale, deep, strict=True))
    return "#" + bytes(channels).hex(), "#ffffff" if share > 0.68 else INK

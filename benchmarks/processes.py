"""What a process and its descendants hold, as Linux's /proc tells it."""

from contextlib import suppress
from pathlib import Path


def _status(pid: int) -> dict[str, str]:
    with suppress(OSError):
        lines = Path(f"/proc/{pid}/status").read_text().splitlines()
        return {name: value.strip() for name, _, value in (each.partition(":") for each in lines)}
    return {}


def is_running(pid: int) -> bool:
    return not _status(pid).get("State", "Z").startswith("Z")


def descendants(pid: int) -> list[int]:
    every = (int(each.name) for each in Path("/proc").iterdir() if each.name.isdigit())
    parents = {each: _status(each).get("PPid") for each in every}
    found = [pid]
    for parent in found:
        found += [each for each, its in parents.items() if its == str(parent)]
    return found[1:]


def megabytes(pid: int) -> float:
    return int(_status(pid).get("VmRSS", "0 kB").split()[0]) / 1024


def descriptors(pid: int) -> int:
    return len(list(Path(f"/proc/{pid}/fd").iterdir()))

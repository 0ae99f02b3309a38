"""Freeze a release as an edition: its packs, and the code that writes its reports.

Usage: python scripts/freeze_edition.py [COMMIT]
It writes paravent/editions/RELEASE.tar.xz from that commit, by default the current one.
"""

import io
import re
import subprocess
import sys
import tarfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
NOT_NEEDED = ("api", "audit", "authoring", "batch", "cli", "editions", "page", "__main__.py")
"""The parts of the package that no report depends on."""


def files_of(commit: str) -> dict[str, bytes]:
    command = ["git", "-c", "core.autocrlf=false", "archive", commit, "paravent"]
    archived = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archived)) as archive:
        streams = ((each.name, archive.extractfile(each)) for each in archive)
        files = {name: stream.read() for name, stream in streams if stream}
    return {name: files[name] for name in sorted(files) if name.split("/")[1] not in NOT_NEEDED}


def freeze(commit: str) -> Path:
    files = files_of(commit)
    release = re.findall(r'RELEASE = "(.+)"', files["paravent/release.py"].decode())[0]
    path = ROOT / "paravent" / "editions" / f"{release}.tar.xz"
    if path.exists():
        sys.exit(f"{path.name} is frozen already: raise RELEASE in paravent/release.py and commit.")
    with tarfile.open(path, "w:xz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return path


if __name__ == "__main__":
    print(freeze(sys.argv[1] if sys.argv[1:] else "HEAD").relative_to(ROOT))

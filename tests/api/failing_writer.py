"""Stand-ins for the writing of a report, which go wrong as the project's name says."""

import json
import os
import time
from pathlib import Path

from paravent.api.routes.check import write_report as really_write


def write_report(program, uploads, form, language):
    name = json.loads(uploads["file"].content)["name"]
    match name.split(" ", 1):
        case ["crash"]:
            os._exit(9)
        case ["raise", secret]:
            raise ValueError(secret)
        case ["hang"]:
            time.sleep(120)
        case ["wait", path]:
            end = time.monotonic() + 60
            while not Path(path).exists() and time.monotonic() < end:
                time.sleep(0.02)
    content, headers = really_write(program, uploads, "json", language)
    return content, {**headers, "Process": str(os.getpid())}

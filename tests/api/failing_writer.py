"""A replacement for `write_report` that fails in the way that the project's name says."""

import json
import os
import signal
import tempfile
import time
from pathlib import Path

from paravent.api.routes.check import write_report as real_write_report
from paravent.reports.formats import PdfUnavailable


def write_report(program, uploads, form, language, sensitivity=False):
    name = json.loads(uploads["file"].content)["name"]
    match name.split(" ", 1):
        case ["crash"]:
            os._exit(9)
        case ["raise", secret]:
            raise ValueError(secret)
        case ["no-pango"]:
            raise PdfUnavailable
        case ["hang"]:
            time.sleep(120)
        case ["slow"]:
            time.sleep(1)
        case ["litter", then]:
            tempfile.mkstemp()
            os._exit(9) if then == "crash" else time.sleep(120)
        case ["segfault"]:
            os.kill(os.getpid(), signal.SIGSEGV)
        case ["wait", path]:
            end = time.monotonic() + 60
            while not Path(path).exists() and time.monotonic() < end:
                time.sleep(0.02)
    content, headers = real_write_report(program, uploads, "json", language)
    return content, {**headers, "Process": str(os.getpid())}

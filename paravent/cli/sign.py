"""`paravent sign`: sign a confirmed PDF report with a PKCS#12 key."""

import os
import sys
from argparse import Namespace
from getpass import getpass

from paravent.audit.pdf.signatures import require_signing, sign
from paravent.audit.saved_report import REPORT_SIZE, is_pdf
from paravent.audit.verify import verify
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import FAILED, PASSED, print_stderr
from paravent.cli.output_file import protect_inputs, write_output
from paravent.engine.loading import load
from paravent.intake.readers.files import read_file, reporting_faults
from paravent.text import Text

PASSWORD = "PARAVENT_KEY_PASSWORD"
_ABOUT_PASSWORD = Text(
    f"Le mot de passe de la clé est demandé au clavier, ou lu dans la variable {PASSWORD}.",
    f"The key's password is asked for at the keyboard, or read from the variable {PASSWORD}.",
)
_NOT_SIGNED = Text("Seul un rapport confirmé est signé.", "Only a confirmed report is signed.")


def configure(parser: Parser) -> None:
    parser.epilog = _ABOUT_PASSWORD.say(parser.language)
    parser.add_path("report", "REPORT", fr="le rapport PDF", en="the PDF report")
    parser.add_path(
        "--key", "FILE", required=True, fr="la clé : .p12, .pfx", en="the key: .p12, .pfx"
    )
    parser.add_output([".pdf"])


def run(arguments: Namespace) -> int:
    name, language, output = str(arguments.report), arguments.lang, arguments.output
    protect_inputs(arguments, (arguments.report, arguments.key))
    program = load(arguments.rules, arguments.packs)
    with reporting_faults(""):
        require_signing()
    content, key = read_file(arguments.report, REPORT_SIZE), read_file(arguments.key)
    if output is None or not is_pdf(content, name):
        raise UsageError(
            "Donnez un rapport PDF, et le fichier à écrire avec « -o signé.pdf ».",
            "Give a PDF report, and the file to write with '-o signed.pdf'.",
        )
    verification = verify(program, content, name)
    if verification.status != "agrees":
        print_stderr(verification.to_text(language) + _NOT_SIGNED.say(language))
        return FAILED
    for line in verification.today_lines():
        print_stderr(line.say(language))
    with reporting_faults(str(arguments.key)):
        signed = sign(content, key, _password(arguments).encode())
    write_output(signed, output, Text("Rapport signé", "Report signed").say(language))
    return PASSED


def _password(arguments: Namespace) -> str:
    if PASSWORD in os.environ:
        return os.environ[PASSWORD]
    if not sys.stdin.isatty():
        raise UsageError(*_ABOUT_PASSWORD)
    return getpass(Text("Mot de passe de la clé : ", "The key's password: ").say(arguments.lang))

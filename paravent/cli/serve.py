"""`paravent serve`: the HTTP API and the web checklist."""

import ipaddress
import os
import socket
from argparse import Namespace
from collections.abc import Sequence

from paravent.api import settings
from paravent.audit.pdf.signatures import trusted_roots
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import PASSED, print_stderr
from paravent.engine.loading import load
from paravent.text import Text

_NO_TOKEN_WARNING = Text(
    "Attention : le serveur écoute au-delà de cette machine sans demander de jeton. Quiconque "
    f"l'atteint peut s'en servir. Définissez {settings.TOKENS} pour le réserver.",
    "Warning: the server listens beyond this machine and asks for no token. Anyone who reaches "
    f"it can use it. Set {settings.TOKENS} to restrict it.",
)


def configure(parser: Parser) -> None:
    parser.add(
        "--host",
        default="127.0.0.1",
        fr="l'adresse d'écoute (127.0.0.1 par défaut : cette machine seule)",
        en="the address to listen on (default: 127.0.0.1, this machine alone)",
    )
    parser.add_integer(
        "--port",
        0,
        65535,
        default=8000,
        fr="le port (8000 par défaut ; 0 en choisit un libre)",
        en="the port (default: 8000; 0 picks a free one)",
    )
    parser.add_integer(
        "--workers", 1, 256, default=1, fr="processus (1 par défaut)", en="processes (default: 1)"
    )


def run(arguments: Namespace) -> int:
    import uvicorn

    try:
        found = settings.from_environment()
    except settings.SettingError as error:
        raise UsageError(*error.message) from None
    rules = [*found.rules, *arguments.rules]
    # An error in a pack is reported once, before any worker starts.
    load(rules, arguments.packs or found.packs)
    trusted_roots(found.trust)
    address, port = _free_address(arguments.host, arguments.port)
    for line in startup_messages(address, port, found.tokens):
        print_stderr(line.say(arguments.lang))
    os.environ[settings.RULES] = os.pathsep.join(map(str, rules))
    if arguments.packs:
        os.environ[settings.PACKS] = ",".join(arguments.packs)
    # Worker processes must not import from the folder that the command was started in.
    os.environ["PYTHONSAFEPATH"] = "1"
    uvicorn.run(
        "paravent.api.app:create_app",
        factory=True,
        host=address,
        port=port,
        workers=arguments.workers,
        log_level="warning",
        access_log=False,
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=10,
    )
    return PASSED


def _free_address(host: str, port: int) -> tuple[str, int]:
    """The address and the port to listen on, after testing that they are free."""
    try:
        family, kind, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        with socket.socket(family, kind) as probe:
            if os.name == "posix":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind(address)
            return str(address[0]), probe.getsockname()[1]
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise UsageError(
            f"Impossible d'écouter sur {host}, port {port} ({reason}) : choisissez une autre "
            "adresse avec --host, ou un autre port avec --port.",
            f"Cannot listen on {host}, port {port} ({reason}): choose another address with "
            "--host, or another port with --port.",
        ) from None


def startup_messages(address: str, port: int, tokens: Sequence[str]) -> list[Text]:
    url = f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"
    ready = Text(
        f"Paravent : {url} (API : {url}docs). Ctrl+C pour arrêter.",
        f"Paravent: {url} (API: {url}docs). Ctrl+C to stop.",
    )
    exposed = not tokens and not ipaddress.ip_address(address).is_loopback
    return [ready, _NO_TOKEN_WARNING] if exposed else [ready]

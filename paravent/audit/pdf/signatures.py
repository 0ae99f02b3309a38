"""Signing a PDF (PAdES), and checking its signatures, with pyHanko. Nothing reaches the network."""

import logging
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple

from paravent.intake.faults import InvalidValue
from paravent.intake.readers.files import read_file, reporting_faults

INSTALL = "pip install 'paravent[sign]'"

for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


class Signature(NamedTuple):
    signer: str
    date: str | None
    """The time that the signer states."""
    intact: bool
    """Whether the signed bytes are unchanged, and the signature is theirs."""
    trusted: bool | None
    """Whether its chain reaches one of the roots given; None when none was."""
    changes: str
    """What was added since: `none`, `signatures` or `other`."""


def can_sign() -> bool:
    return find_spec("pyhanko") is not None


def require_signing() -> None:
    if not can_sign():
        raise InvalidValue(
            f"Les signatures demandent un module facultatif : lancez « {INSTALL} ».",
            f"Signatures need an optional module: run {INSTALL}.",
        )


def trusted_roots(files: Iterable[Path]) -> tuple[bytes, ...]:
    """The certificates of PEM or DER files, each in DER. Raises `ProjectError`."""
    roots: list[bytes] = []
    for path in files:
        with reporting_faults(str(path)):
            roots += _certificates(read_file(path))
    return tuple(roots)


def _certificates(content: bytes) -> list[bytes]:
    require_signing()
    from pyhanko.keys import load_certs_from_pemder_data

    try:
        found = [
            each.dump() for each in load_certs_from_pemder_data(content) if each.subject.native
        ]
    except Exception:  # asn1crypto raises nearly anything on other bytes.
        found = []
    if not found:
        raise InvalidValue(
            "Ce fichier n'est pas un certificat : donnez celui de l'autorité, en PEM ou en DER.",
            "This file is not a certificate: give the authority's, in PEM or DER.",
        )
    return found


def sign(pdf: bytes, key: bytes, password: bytes) -> bytes:
    """The PDF with an invisible signature by a PKCS#12 key. Raises `InvalidValue` for the key."""
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers

    try:
        signer = signers.SimpleSigner.load_pkcs12_data(
            key, other_certs=(), passphrase=password or None
        )
    except Exception:
        raise InvalidValue(
            "Cette clé ne s'ouvre pas : vérifiez le mot de passe, et que c'est un fichier PKCS#12 "
            "(.p12, .pfx) avec sa clé privée.",
            "This key cannot be opened: check the password, and that it is a PKCS#12 file "
            "(.p12, .pfx) with its private key.",
        ) from None
    writer = IncrementalPdfFileWriter(BytesIO(pdf), strict=False)
    taken = {each[0] for each in fields.enumerate_sig_fields(writer)}
    name = next(
        n for number in range(1, len(taken) + 2) if (n := f"Signature{number}") not in taken
    )
    about = signers.PdfSignatureMetadata(field_name=name, subfilter=fields.SigSeedSubFilter.PADES)
    signed: BytesIO = signers.sign_pdf(writer, about, signer=signer)
    return signed.getvalue()


def check_signatures(pdf: bytes, roots: Sequence[bytes]) -> list[Signature]:
    """Each signature, in order. One that cannot be read counts as broken."""
    from pyhanko.pdf_utils.reader import PdfFileReader

    try:
        embedded = PdfFileReader(BytesIO(pdf), strict=False).embedded_regular_signatures
    except Exception:
        return [_UNREADABLE]
    return [_check(each, roots) for each in embedded]


_UNREADABLE = Signature("?", None, False, None, "other")


def _check(embedded: Any, roots: Sequence[bytes]) -> Signature:
    from asn1crypto.x509 import Certificate
    from pyhanko.sign.diff_analysis import ModificationLevel
    from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

    # An explicit list, even an empty one, keeps the system's own roots out.
    context = ValidationContext(
        trust_roots=[Certificate.load(each) for each in roots], allow_fetching=False
    )
    usages = KeyUsageConstraints(key_usage={"non_repudiation", "digital_signature"})
    try:
        status = validate_pdf_signature(embedded, context, key_usage_settings=usages)
    except Exception:
        return _UNREADABLE
    changes = "other"
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        changes = "none"
    elif (
        status.coverage == SignatureCoverageLevel.ENTIRE_REVISION
        and status.modification_level
        in (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)
    ):
        changes = "signatures"
    date = status.signer_reported_dt
    return Signature(
        status.signing_cert.subject.human_friendly,
        date.isoformat() if date else None,
        bool(status.intact and status.valid),
        bool(status.trusted) if roots else None,
        changes,
    )

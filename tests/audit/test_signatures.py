"""Signing a report, and what `verify` says of signatures. Every certificate is made here."""

import datetime
import io
import json
import socket

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pypdf.annotations import FreeText

import paravent
from paravent.audit.pdf import signatures
from paravent.cli import main
from paravent.reports.formats import render
from tests.audit import forging
from tests.stairs import ONLY_STAIRS, PROJECT, STAIRS

PASSWORD = "mot de passe é"
USAGES = "digital_signature content_commitment key_encipherment data_encipherment key_agreement "
USAGES += "key_cert_sign crl_sign encipher_only decipher_only"


def certificate(name, issuer=None, years=1):
    """A key and its certificate: an authority's, unless it has an issuer."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    usage = "content_commitment" if issuer else "key_cert_sign"
    built = (
        x509.CertificateBuilder(
            issuer[1].subject if issuer else subject,
            subject,
            key.public_key(),
            x509.random_serial_number(),
            now - datetime.timedelta(days=900),
            now + datetime.timedelta(days=365 * years),
        )
        .add_extension(x509.BasicConstraints(ca=not issuer, path_length=None), critical=True)
        .add_extension(x509.KeyUsage(**{u: u == usage for u in USAGES.split()}), critical=True)
    )
    return key, built.sign(issuer[0] if issuer else key, hashes.SHA256())


def key_file(holder):
    locked = serialization.BestAvailableEncryption(PASSWORD.encode())
    return pkcs12.serialize_key_and_certificates(b"key", *holder, None, locked)


ROOT, OTHER_ROOT = certificate("Autorité d'essai"), certificate("Autre autorité")
KEY = key_file(certificate("Service instructeur", ROOT))


@pytest.fixture(scope="module")
def pdf():
    return render(paravent.check(PROJECT, rules=STAIRS, packs=["stairs"]), "pdf")


@pytest.fixture(scope="module")
def signed(pdf):
    return signatures.sign(pdf, KEY, PASSWORD.encode())


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, pdf):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PARAVENT_KEY_PASSWORD", PASSWORD)
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("A host was sought."))
    (tmp_path / "report.pdf").write_bytes(pdf)
    (tmp_path / "key.p12").write_bytes(KEY)
    (tmp_path / "root.pem").write_bytes(ROOT[1].public_bytes(serialization.Encoding.PEM))
    (tmp_path / "other.der").write_bytes(OTHER_ROOT[1].public_bytes(serialization.Encoding.DER))
    return tmp_path


@pytest.fixture
def verified(folder, capsys):
    def run(content, *options):
        (folder / "given.pdf").write_bytes(content)
        capsys.readouterr()
        code = main(["verify", "given.pdf", "--format", "json", *ONLY_STAIRS, *options])
        return code, json.loads(capsys.readouterr().out)

    return run


def sign(output="signed.pdf"):
    return main(
        ["sign", "report.pdf", "--key", "key.p12", "-o", output, *ONLY_STAIRS, "--lang", "en"]
    )


@pytest.mark.parametrize(
    ("options", "trusted"),
    [((), None), (("--trust", "root.pem"), True), (("--trust", "other.der"), False)],
)
def test_a_signed_report_shows_its_signer_and_its_chain(folder, verified, options, trusted):
    assert sign() == 0
    content = (folder / "signed.pdf").read_bytes()
    assert b"/ETSI.CAdES.detached" in content
    code, result = verified(content, *options)
    (found,) = result["signatures"]
    assert (code, found["intact"], found["trusted"], found["changes"]) == (0, True, trusted, "none")
    assert "Service instructeur" in found["signer"]


def test_an_expired_certificate_is_not_trusted(pdf, verified):
    key = key_file(certificate("Ancien service", ROOT, years=-1))
    _, result = verified(signatures.sign(pdf, key, PASSWORD.encode()), "--trust", "root.pem")
    assert result["signatures"][0]["trusted"] is False


def test_a_second_signature_is_no_change(signed, verified):
    code, result = verified(signatures.sign(signed, KEY, PASSWORD.encode()))
    assert (code, [each["changes"] for each in result["signatures"]]) == (0, ["signatures", "none"])


def test_an_addition_after_the_signature_is_shown(signed, verified):
    writer = forging.opened(signed, incremental=True)
    writer.add_annotation(0, FreeText(text="Vu", rect=(40, 40, 90, 60)))
    code, result = verified(forging.written(writer))
    (found,) = result["signatures"]
    assert (code, result["status"], found["intact"], found["changes"]) == (
        3,
        "marked",
        True,
        "other",
    )


def test_signed_bytes_that_changed_are_altered(signed, verified):
    code, result = verified(signed.replace(b"%PDF-1.7", b"%PDF-1.6", 1))
    assert (code, result["signatures"][0]["intact"]) == (1, False)


def test_a_visible_signature_by_another_program_is_not_called_altered(pdf, verified):
    signer = signers.SimpleSigner.load_pkcs12_data(KEY, (), passphrase=PASSWORD.encode())
    signed = signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(pdf)),
        signers.PdfSignatureMetadata(field_name="Visa"),
        signer,
        new_field_spec=fields.SigFieldSpec("Visa", box=(300, 60, 500, 120)),
    )
    code, result = verified(signed.getvalue())
    assert (code, result["status"], result["overlays"][0]["kind"]) == (3, "marked", "signature")
    assert result["signatures"][0]["intact"]


def test_without_the_extra_a_signature_is_said_to_be_unchecked(signed, monkeypatch, capsys, folder):
    monkeypatch.setattr(signatures, "find_spec", lambda name: None)
    (folder / "signed.pdf").write_bytes(signed)
    main(["verify", "signed.pdf", *ONLY_STAIRS, "--lang", "en"])
    assert "its signatures were not checked" in capsys.readouterr().out
    assert sign("again.pdf") == 2
    assert "paravent[sign]" in capsys.readouterr().err


def test_what_cannot_be_signed_is_refused(folder, monkeypatch, capsys, pdf):
    assert sign("report.pdf") == 2
    monkeypatch.setenv("PARAVENT_KEY_PASSWORD", "faux")
    assert sign() == 2
    assert "key.p12: This key cannot be opened" in capsys.readouterr().err
    monkeypatch.delenv("PARAVENT_KEY_PASSWORD")
    assert sign() == 2
    assert "PARAVENT_KEY_PASSWORD" in capsys.readouterr().err
    (folder / "report.pdf").write_bytes(forging.with_a_digit_changed(pdf, 1))
    assert sign() == 1
    assert not (folder / "signed.pdf").exists()


def test_a_root_that_is_no_certificate_is_refused(capsys):
    assert main(["verify", "report.pdf", "--trust", "key.p12", "--lang", "en"]) == 2
    assert "key.p12: This file is not a certificate" in capsys.readouterr().err

import unicodedata

import pytest

from paravent.intake import limits
from paravent.intake.faults import ProjectError
from paravent.intake.project import read_project
from paravent.intake.readers.files import read_document
from paravent.text import verbatim
from tests.intake.samples import HEAD, faults, read, refusal, upload

TEXTS = {
    "p.YAML": "format: 1\nname: École\na:\n  Pièce: Cœur n° 2\n  area: 6,5 m²\n",
    "p.Json": '{"format": 1, "name": "École",\n"a": {"Pièce": "Cœur n° 2", "area": "6,5 m²"}}\n',
    "p.TOML": 'format = 1\nname = "École"\n[a]\n"Pièce" = "Cœur n° 2"\narea = "6,5 m²"\n',
    "p.CSV": "Nom;Pièce;Surface (m²)\nÉcole;Cœur n° 2;6,5\n",
}
FACTS = {"a": True, "a.title": "Cœur n° 2", "a.area": 6.5}


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_and_line_end(small, name, line_end, encoding):
    project = upload(small, TEXTS[name].replace("\n", line_end).encode(encoding), name)
    assert (project.given["name"], project.facts) == ("École", FACTS)


@pytest.mark.parametrize("name", TEXTS)
def test_decomposed_accents(small, name):
    project = upload(small, unicodedata.normalize("NFD", TEXTS[name]), name)
    assert (project.given["name"], project.facts) == ("École", FACTS)


def test_yaml_scalars_survive():
    text = b"[NO, no, 01, 1.10, 1.000, 1:30, 1e3, .nan, 2026-03-01, 12, 1.5, true, ~, '1']"
    assert read_document(text, "d.yml").data == [
        *("NO", "no", "01", "1.10", "1.000", "1:30", "1e3", ".nan", "2026-03-01"),
        *(12, 1.5, True, None, "1"),
    ]


def test_a_document_places_a_callers_fault():
    document = read_document(b"list:\n  - id: x\n    b: 2\n", "d.yaml")
    assert document.fault(("list", 0, "b"), verbatim("No.")).say("en") == (
        "d.yaml, line 3, list.x.b: No."
    )
    assert "given twice" in refusal(read_document, b'{"a": 1, "a": 2}', "d.json")


def test_a_decimal_comma_between_braces_is_not_a_separator(small):
    facts = upload(small, HEAD + "a: {height: 1,5 m, factor: 2,25, people: 3}").facts
    assert (facts["a.height"], facts["a.factor"], facts["a.people"]) == (1.5, 2.25, 3)
    assert "ambiguous" in refusal(upload, small, HEAD + "a: {height: 1,200 mm}")
    assert "one value or two" in refusal(upload, small, HEAD + "a: {grades: [5.6, 4.6,10.9]}")


def test_aliases_and_merges(small):
    text = HEAD + "doors:\n  - &d {id: a, width: 1 m, slope: 2°}\n  - {<<: *d, id: b, width: 2 m}\n"
    second = upload(small, text).facts["=doors"][1]
    assert (second["id"], second["width"], second["slope"]) == ("b", 2, 2)


def test_no_break_spaces_from_a_web_page(small):
    assert upload(small, HEAD + "a\u00a0:\n\u00a0\u00a0height:\u00a06 m\n").facts["a.height"] == 6
    assert upload(small, 'format\u00a0=\u00a01\nname = "t"', "p.toml").given["format"] == 1


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("p.yaml", b"", "is empty"),
        ("p.yaml", b"# nothing\n", "not a project"),
        ("p.yaml", b"a:\n\theight: 6 m\n", "line 2: Invalid YAML"),
        ("p.yaml", b"a: 1\nname: 'open\nb: 2\n", "line 2: Invalid YAML"),
        ("p.yaml", b"a: 1\n---\nb: 2\n", "line 3: A second document"),
        ("p.yaml", b"a: !!python/name:os.getcwd x\n", "not allowed"),
        ("p.yaml", b"a: &a [*a]\n", "has no anchor"),
        ("p.yaml", b"? [a]\n: 1\n", "key must be text"),
        ("p.yaml", b"a: 1\nb: \x07\n", "line 2: Invalid YAML"),
        ("p.yaml", b"a: \xc3\xa9\nb: \xe9\n", "line 2: This file is not text, or mixes"),
        ("p.yaml", bytes(range(256)), "not text"),
        ("p.json", b'{"a": 1,\n"b": 2,}', "line 2: Invalid JSON"),
        ("p.toml", b"a = 1\nb = 6 m\n", "line 2: Invalid TOML"),
        ("p.toml", b"[a]\n[a]\n", "line 2: This line gives a key or a table twice"),
        ("p.xlsx", b"not a workbook", "damaged"),
        ("p.ods", b"PK\x03\x04", "save as .xlsx"),
    ],
    ids=lambda each: ascii(each)[:20],
)
def test_an_unreadable_file_is_named(small, name, content, expected):
    message = refusal(upload, small, content, name)
    assert message.startswith(name)
    assert expected in message


def test_a_path_that_is_not_a_file(small, tmp_path):
    assert "no such file" in refusal(read_project, small, tmp_path / "p.yaml")
    assert "is a folder" in refusal(read_project, small, tmp_path)


def test_json_constants_are_refused_at_their_field(small):
    text = '{"format": 1, "name": "t", "a": {"factor": NaN, "people": 1e999}}'
    factor, people = (fault.say("en") for fault in faults(upload, small, text, "p.json"))
    assert "a.factor: 'NaN' is not a number" in factor
    assert "a.people: 'inf' is not a plausible value" in people


NESTED_ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 40)
)


@pytest.mark.parametrize(
    ("name", "text", "limit"),
    [
        ("p.yaml", "#" * (limits.FILE_SIZE.maximum + 1), "file_size"),
        ("p.yaml", "[" * 100_000, "nesting"),
        ("p.json", "[" * 100_000, "nesting"),
        ("p.json", "[" * 33 + "]" * 33, "nesting"),
        ("p.toml", "a = " + "[" * 100_000, "nesting"),
        ("p.toml", "a." * 100_000 + "a = 1", "nesting"),
        ("p.yaml", NESTED_ALIASES, "aliases"),
        ("p.json", "[" + "0," * limits.VALUES.maximum + "0]", "values"),
        ("p.yaml", "- 1\n" * (limits.ELEMENTS.maximum + 1), "elements"),
        ("p.csv", ";" * (limits.VALUES.maximum + 1), "values"),
        ("p.yaml", HEAD + "a: {title: " + "x" * 2001 + "}", "text_length"),
        ("p.yaml", HEAD + "walls: [{id: " + "x" * 201 + "}]", "id_length"),
    ],
    ids=lambda each: each[:12],
)
def test_a_limit_is_named(small, name, text, limit):
    with pytest.raises(ProjectError, match="Over the limit") as raised:
        upload(small, text, name)
    assert [fault.limit for fault in raised.value.faults] == [limit]
    assert raised.value.too_large == (limit == "file_size")


def test_elements_are_counted_across_lists(small):
    half = [{"id": n} for n in range(limits.ELEMENTS.maximum // 2)]
    assert len(read(small, walls=half, doors=half).facts["=doors"]) == len(half)
    (fault,) = faults(read, small, walls=half, doors=[*half, {"id": "more"}])
    assert fault.limit == "elements"


def test_only_the_first_faults_are_listed(small):
    found = faults(read, small, walls=[{"id": n, "length": 1} for n in range(1000)])
    assert (len(found), found[-1].limit) == (limits.FAULTS.maximum + 1, "faults")

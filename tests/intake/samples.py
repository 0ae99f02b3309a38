"""A small pack, and functions that pass projects, files and sheets to intake."""

import io
import zipfile

import openpyxl
import pytest

from paravent.intake.faults import ProjectError
from paravent.intake.project import read_project, read_upload

RULES = """
choice Grade | "4.6" fr "4.6" en "4.6" | "5.6" fr "5.6" en "5.6" | "10.9" fr "10.9" en "10.9"
choice Wind | "0" fr "0°" en "0°" | "90" fr "90°" en "90°"
choice Zone | H fr "H" en "H" | next fr "H′" en "H′"
choice Leak | "1" fr "Classe 1" en "Class 1" | none fr "Non classée" en "Unclassed"

input a.height: length > 0 m and <= 1000 m  fr "Hauteur" en "Height"
input a.altitude: length >= -500 m and <= 9000 m  fr "Altitude" en "Altitude"
input a.offset: length  fr "Décalage" en "Offset"
input a.span: length > 0 m  fr "Portée" en "Span"
input a.area: area > 0 m2  fr "Surface" en "Area"
input a.pressure: pressure > 0 Pa  fr "Pression" en "Pressure"
input a.stress: stress > 0 MPa  fr "Contrainte" en "Stress"
input a.force: force >= 0 kN  fr "Effort" en "Force"
input a.speed: speed > 0 m/s  fr "Vitesse" en "Speed"
input a.slope: angle  fr "Pente" en "Slope"
input a.share: ratio >= 0 %  fr "Part" en "Share"
input a.factor: number  fr "Coefficient" en "Factor"
input a.people: integer >= 0  fr "Personnes" en "People"
input a.fixed: yes_no  fr "Fixé" en "Fixed"
input a.filed: date  fr "Date de dépôt" en "Filing date"
input a.title: text  fr "Pièce" en "Document"
input a.grade: Grade  fr "Classe de boulon" en "Bolt grade"
input a.wind: Wind  fr "Vent" en "Wind"
input a.zone: Zone  fr "Zone" en "Zone"
input a.levels: list of length  size 3  fr "Niveaux" en "Levels"
input a.grades: list of Grade  fr "Classes" en "Grades"
input a.hill: record  fr "Colline" en "Hill"
input a.hill.rise: length > 0 m  fr "Dénivelé" en "Rise"

input walls: list of wall  fr "Murs" en "Walls"
input wall.length: length > 0 m  fr "Longueur" en "Length"

input doors: list of door  fr "Portes" en "Doors"
input door.width: length > 0 m  unit "cm"  fr "Largeur" en "Width"
input door.slope: angle  fr "Pente" en "Slope"
input door.leak: Leak  fr "Classe de fuite" en "Leak class"
input door.wall: wall  fr "Mur" en "Wall"
input door.shutter: record or none  fr "Volet" en "Shutter"
input door.shutter.gap: length >= 0 m  unit "mm"  fr "Jeu" en "Gap"
input door.shutter.holes: ratio >= 0 %  fr "Porosité" en "Porosity"

refuse a.span
  when given(a.span) and not given(a.height)
  fr "Une portée demande une hauteur." en "A span needs a height."
refuse door.width
  when door.width > 10 m
  fr "Porte trop large." en "Door too wide."
"""
HEAD = "format: 1\nname: t\n"


def read(program, **project):
    return read_project(program, {"format": 1, "name": "t", **project})


def value(program, key, given):
    record = {"height": "1 m", key: given}
    return read(program, a=record).facts.get(f"a.{key}")


def upload(program, text, name="p.yaml"):
    return read_upload(program, text.encode() if isinstance(text, str) else text, name)


def faults(reading, *arguments, **options):
    with pytest.raises(ProjectError) as raised:
        reading(*arguments, **options)
    return raised.value.faults


def refusal(reading, *arguments, **options):
    """The one fault, in English."""
    (fault,) = faults(reading, *arguments, **options)
    return fault.say("en")


def workbook(edit=None, **sheets):
    """Sheets from rows of cells. There is a project sheet unless one is given."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in ({"Projet": [["Champ", "Valeur"], ["Nom", "t"]]} | sheets).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    return saved(book)


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def book(program, edit=None, **sheets):
    return upload(program, workbook(edit, **sheets), "p.XLSX")


def rewritten(content, change):
    """The workbook with each part's XML passed through `change`."""
    stream = io.BytesIO()
    old = zipfile.ZipFile(io.BytesIO(content))
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return stream.getvalue()


def formatted(sheet, **formats):
    def edit(book):
        for cell, number_format in formats.items():
            book[sheet][cell].number_format = number_format

    return edit


def merged(sheet, *ranges):
    return lambda book: [book[sheet].merge_cells(each) for each in ranges]

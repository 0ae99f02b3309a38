"""A small pack that uses most of the language, with no lint warning and with full coverage."""

from paravent.authoring.examples.running import run_examples
from paravent.authoring.loaded_packs import LoadedPacks
from paravent.engine.packs import PackFiles
from tests.projects import pack

MANIFEST = """\
pack "yard" version "1"
  fr "Cour"
  en "Yard"

source law
  fr "Loi"
  en "Law"
"""
RULES = """\
# Posts in a yard.

choice Soil
  | sand fr "Sable" en "Sand"
  | rock fr "Roche" en "Rock"

record Grip
  field pull: force fr "Arrachement" en "Pull"
  field push: force fr "Appui"       en "Push"

input yard: record
  fr "Cour"
  en "Yard"

input yard.soil: Soil
  fr "Sol"
  en "Soil"

input yard.windy: yes_no
  default false
  fr "Venté"
  en "Windy"

input posts: list of post
  fr "Poteaux"
  en "Posts"

input post.height: length > 0 m
  fr "Hauteur"
  en "Height"

input post.load: force
  fr "Charge"
  en "Load"

table grip(soil: Soil, height: length): Grip
  cite law "§ 2"
  decreasing height
  fr "Tenue"
  en "Grip"
  across    <= 2 m;       > 2 m
  | sand ->  5 kN,  9 kN;  4 kN,  8 kN
  | rock -> 20 kN, 30 kN; 10 kN, 25 kN  # As printed.

table slope(height: length interpolated): number
  cite law "§ 3"
  increasing height
  fr "Majoration"
  en "Rise"
  | <= 1 m -> 1
  | 5 m    -> 2

value margin = 1.1
  cite law "§ 1"
  fr "Marge"
  en "Margin"

override margin = 1.5
  when yard.windy
  cite law "§ 10"

clause holds for each post in posts
  cite law "§ 2, tableau 1"
  where demand = margin * slope(post.height) * post.load
  require demand <= grip(yard.soil, post.height).pull
  fr "Tenue du poteau"
  en "Grip of the post"

value worst = max(post.load for post in posts) / count(posts)
  cite law "§ 1"
  headline 1
  fr "Pire"
  en "Worst"

example "each soil"
  given yard.soil = sand
  given posts.a = {height = 1 m, load = 4.5 kN}
  expect holds is pass
  given yard.windy = true
  expect holds is fail
  given yard.soil = rock
  expect holds is pass
"""
TEMPLATED = """
condition exposed = yard.windy
  otherwise fr "Sans vent." en "No wind."

# One for each side.
template stay(side, most)
  table {side}.limit: force by yard.soil
    cite law "§ 4"
    fr "Limite {side}"
    en "Limit {side}"
    | sand -> {most}
    | rock -> 2 * {most}

  # Only in the wind.
  clause {side}.stay for each post in posts
    cite law "§ 4"
    when exposed
    require post.load <= {side}.limit
    fr "Hauban"
    en "Stay"
end

apply stay(north, 5 kN)
apply stay(south, 6 kN)
"""


def yard(*edits, extra="", **files):
    """The pack, after each (old, new) replacement."""
    rules = RULES
    for old, new in edits:
        assert old in rules, old
        rules = rules.replace(old, new)
    return PackFiles("yard", {"pack.rules": MANIFEST, "main.rules": rules + extra, **files})


def load_yard(*edits, **more):
    return LoadedPacks([yard(*edits, **more)])


def load_rules(rules):
    """A pack of these rules alone, with a source `law` and a record `a`."""
    return LoadedPacks([pack(rules)])


def failures(loaded):
    return [each.message.en for run in run_examples(loaded) for each in run.failures]


def saved(folder, files):
    for name, text in files.texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return str(folder)

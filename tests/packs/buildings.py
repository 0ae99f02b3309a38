"""Projects with a whole building, and the exhibits of their reports as rows of named cells."""


def building(height, length, width, **roof):
    return {
        "format": 1,
        "name": "Bâtiment (exemple fictif)",
        "site": {"department": "86", "terrain": "IIIb"},
        "building": {
            "height": f"{height} m",
            "length": f"{length} m",
            "width": f"{width} m",
            "envelope": "closed",
            "frame": "steel",
            "roof": roof,
        },
    }


def rows(report, name):
    exhibit = next(each for each in report.exhibits if each.id == name)
    names = [member.name for member in exhibit.record.members]
    return [dict(zip(names, row, strict=True)) for row in exhibit.rows]

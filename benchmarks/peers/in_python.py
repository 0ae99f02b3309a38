"""The rules as plain Python: no unknowns, no units, no tolerance. The baseline."""

from benchmarks.peers.workload import PERIODS, SPEEDS, TERRAINS, Answer, Inputs, Variant


def answer(row: Inputs) -> Answer:
    category, log_height, wadm, cpi = row["category"], row["log_height"], row["wadm"], row["cpi"]
    kr, kl = TERRAINS[row["terrain"]]
    speed = kr * log_height * SPEEDS[row["territory"], PERIODS[category]]
    qp = (1 + 7 * kl / log_height) * 0.5 * 1.225 * speed * speed
    deflection = impact = "not_applicable"
    if category != "I":
        ratio, least = (200, 21.5) if category == "IV" else (100, 13.5)
        deflection = "pass" if row["deflection"] <= row["span"] / ratio else "fail"
        impact = "pass" if least <= row["impact_speed"] else "fail"
    return (
        "pass" if 1.5 * (0.7 + cpi) * qp <= wadm else "fail",
        "pass" if 1.5 * (1.52 + cpi) * qp <= wadm else "fail",
        "pass" if 1.5 * (2.08 + cpi) * qp <= wadm else "fail",
        deflection,
        impact,
        "pass" if 1.5 * row["effect"] <= row["resistance"] else "fail",
    )


def variants(rows: list[Inputs]) -> list[Variant]:
    return [Variant("plain Python", lambda: [answer(row) for row in rows])]

"""Made-up triaxial tests, written as laboratories write them."""

STRAINS = [0, 0.25, 0.5, 1, 2, 3.5, 5, 8, 12]
"""In percent."""


def deviators(pressure):
    return [round(4 * pressure * strain / (1 + strain), 2) for strain in STRAINS]


def rows(template, pressure=100, *, comma=False):
    """e is the strain in percent and f as a fraction; Q, P and C are q, p and the cell pressure in MPa."""
    lines = []
    for e, q in zip(STRAINS, deviators(pressure), strict=True):
        c, p = pressure, pressure + q / 3
        values = {"e": e, "f": e / 100, "q": q, "p": p, "c": c, "a": c + q, "v": e / 8, "t": c + 300}
        values |= {"Q": q / 1000, "P": p / 1000, "C": c / 1000, "s": c + q / 2, "h": q / 2}
        line = template.format(**{key: f"{value:.10g}" for key, value in values.items()})
        lines.append(line.replace(".", ",") if comma else line)
    return "\n".join(lines) + "\n"


def plain(pressure=100):
    return "Axial strain (%),Deviator stress (kPa),Cell pressure (kPa)\n" + rows("{e},{q},{c}", pressure)


def written(folder, text, name="test.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name

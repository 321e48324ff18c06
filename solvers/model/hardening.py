"""The inputs of the Hardening Soil model, for a soil of a section or of an abutment."""

import math
from typing import Annotated

from solvers.model.fields import Declared, Number, Table


def _modulus(label: str, symbol: str, help: str) -> Number:
    return Number(label, help, symbol=symbol, unit="kPa", low=1, high=1e9)


class HardeningParameters(Table):
    """Strength and dilation are the soil's own."""

    secant_modulus: Annotated[
        float,
        _modulus(
            "Secant modulus", "E50", "At half the strength, in a drained triaxial test at the reference pressure."
        ),
    ]
    oedometer_modulus: Annotated[
        float | None,
        _modulus(
            "Oedometer modulus",
            "Eoed",
            "Tangent in first loading, at a vertical stress of the reference pressure. Without it, E50.",
        ),
    ] = None
    unloading_modulus: Annotated[
        float | None,
        _modulus(
            "Unloading modulus", "Eur", "In unloading and reloading at the reference pressure. Without it, 3 E50."
        ),
    ] = None
    stress_exponent: Annotated[
        float,
        Number(
            "Stress exponent",
            "Each modulus goes as stress to this power: about 0.5 in sand, and 1 in soft clay.",
            symbol="m",
            low=0,
            high=1,
        ),
    ] = 0.5
    reference_pressure: Annotated[
        float,
        Number(
            "Reference pressure", "At which the three moduli are given.", symbol="pref", unit="kPa", low=1, high=10_000
        ),
    ] = 100.0
    failure_ratio: Annotated[
        float,
        Number("Failure ratio", "Strength over the asymptote of the hyperbola.", symbol="Rf", low=0.5, high=0.99),
    ] = 0.9
    unloading_poissons_ratio: Annotated[
        float, Number("Unloading Poisson's ratio", "In unloading and reloading.", symbol="νur", low=0, high=0.45)
    ] = 0.2
    normally_consolidated_k0: Annotated[
        float | None,
        Number(
            "First-loading K0",
            "Horizontal over vertical stress when normally consolidated. Without it, 1 − sin φ′.",
            symbol="K0nc",
            low=0.05,
            high=0.99,
        ),
    ] = None
    overconsolidation_ratio: Annotated[
        float,
        Number(
            "Overconsolidation ratio",
            "Greatest past vertical effective stress over that at the start.",
            symbol="OCR",
            low=1,
            high=100,
        ),
    ] = 1.0
    past_overburden: Annotated[
        float,
        Number(
            "Past overburden",
            "A pressure that the ground once carried. It is added to the past stress that OCR gives.",
            symbol="POP",
            unit="kPa",
            low=0,
            high=100_000,
        ),
    ] = 0.0

    @property
    def oedometer(self) -> float:
        return self.oedometer_modulus or self.secant_modulus

    @property
    def unloading(self) -> float:
        return self.unloading_modulus or 3 * self.secant_modulus

    def first_loading_k0(self, friction_angle: float) -> float:
        return self.normally_consolidated_k0 or 1 - math.sin(math.radians(friction_angle))


HardeningTable = Annotated[
    HardeningParameters | None,
    Declared(
        "Hardening Soil",
        "Stiffness that depends on stress and strain, for finite elements in drained soil. Without it, Mohr-Coulomb.",
        advanced=True,
    ),
]

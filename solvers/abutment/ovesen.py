"""What a block of finite width gains from the soil beside it."""

from solvers.abutment.inputs import Block
from solvers.coefficients.rankine import rankine


def ovesen_factor(block: Block, passive_coefficient: float, friction_angle: float) -> float:
    """Ovesen's factor for a single block, with Rankine's active coefficient. The angle is in radians."""
    net = max(passive_coefficient - rankine(friction_angle, passive=False).weight, 0.0)
    burial = 1 - block.height / (block.top_depth + block.height)
    shape = block.width / block.height
    gain = 1.1 * burial**4 + 1.6 / (1 + 5 * shape) + 0.4 * net * burial**3 / (1 + 0.05 * shape)
    return float(1 + net ** (2 / 3) * gain)

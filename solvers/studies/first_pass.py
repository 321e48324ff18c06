"""The first whole number at which a margin, which may rise and fall, is no longer negative."""

from collections.abc import Callable, Sequence

from solvers.numerics.roots import bracketed_root

Margin = Callable[[int], float]


def first_pass(margin: Margin, stations: Sequence[int]) -> int | None:
    """The stations rise, and the first fails. `margin` should be cached, since points are asked for again."""
    for index in range(1, len(stations)):
        if margin(stations[index]) >= 0:
            return _crossing(margin, stations[index - 1], stations[index])
        if index > 1 and (top := _passing_peak(margin, *stations[index - 2 : index + 1])) is not None:
            return _crossing(margin, stations[index - 2], top)
    return None


def _passing_peak(margin: Margin, left: int, middle: int, right: int) -> int | None:
    """Climbs a hump between stations, for as long as its flanks are steep enough to reach zero."""
    while margin(left) <= margin(middle) >= margin(right) and right - left > 2:
        if margin(middle) >= 0:
            return middle
        rise = (margin(middle) - margin(left)) / (middle - left) * (right - middle)
        fall = (margin(middle) - margin(right)) / (right - middle) * (middle - left)
        if margin(middle) + 2 * max(rise, fall) < 0:
            return None
        trial = (left + middle) // 2 if middle - left > right - middle else (middle + right) // 2
        one, other = sorted((trial, middle))
        left, middle, right = (left, one, other) if margin(one) >= margin(other) else (one, other, right)
    return middle if margin(middle) >= 0 else None


def _crossing(margin: Margin, failing: int, passing: int) -> int:
    def narrow(at: float) -> float:
        nonlocal failing, passing
        whole = round(at)
        if failing < whole < passing:
            failing, passing = (failing, whole) if margin(whole) >= 0 else (whole, passing)
        return margin(whole)

    bracketed_root(narrow, failing, passing, 0.6)
    while passing - failing > 1:
        narrow((failing + passing) // 2)
    return passing

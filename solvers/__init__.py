"""The mechanics of bermwall. Only `check` and `critical_wedges` are public."""

from solvers.verdict.analysis import check, critical_wedges

__all__ = ["check", "critical_wedges"]

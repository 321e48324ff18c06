"""Parts joined into one set of equations, with a sparse pattern and an ordering that are worked out once."""

from collections.abc import Callable, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from solvers.fe.parts import Part, Springs
from solvers.model.profile import Array, Indices


class State(NamedTuple):
    displacement: Array
    parts: tuple[Array, ...]


class System:
    def __init__(self, parts: Sequence[Part], size: int, fixed: Indices) -> None:
        self.parts, self.size = tuple(parts), size
        self.laws = tuple(part.law for part in parts)
        self.free = np.setdiff1d(np.concatenate([part.freedoms[part.present].ravel() for part in parts]), fixed)
        self._lay_out()
        pattern = self.matrix(np.ones(len(self._rows))) + len(self.free) * sparse.eye_array(len(self.free))
        self.free = self.free[_factors(sparse.csc_array(pattern), "MMD_AT_PLUS_A").perm_c.argsort()]
        self._lay_out()

    def _lay_out(self) -> None:
        count = len(self.free)
        place = np.full(self.size, -1)
        place[self.free] = np.arange(count)
        keys = []
        for part in self.parts:
            own = np.where(part.present[:, None], place[part.freedoms], -1)
            rows, columns = own[:, :, None], own[:, None, :]
            keys.append(np.where((rows < 0) | (columns < 0), count * count, columns * count + rows).ravel())
        entries, self._slots = np.unique(np.concatenate(keys), return_inverse=True)
        columns, rows = np.divmod(entries[entries < count * count], count)
        self._rows, self._starts = rows.astype(np.intc), columns.searchsorted(np.arange(count + 1)).astype(np.intc)
        self._mirrors = np.lexsort((columns, rows))

    def weakened(self, factors: Sequence[Array]) -> "System":
        """With each part's strength divided by its factors."""
        weaker = copy(self)
        weaker.laws = tuple(law.weakened(factor) for law, factor in zip(self.laws, factors, strict=True))
        return weaker

    def moved(self, state: State, step: Array) -> State:
        """A step is of the free freedoms, in their order here."""
        movement = self.spread(step)
        parts = (
            law.updated(own, part.strain(movement))
            for part, law, own in zip(self.parts, self.laws, state.parts, strict=True)
        )
        return State(state.displacement + movement, tuple(parts))

    def spread(self, step: Array) -> Array:
        movement = np.zeros(self.size)
        movement[self.free] = step
        return movement

    def forces(self, state: State) -> Array:
        """What the parts carry, on every freedom."""
        return np.asarray(sum(part.forces(own, self.size) for part, own in zip(self.parts, state.parts, strict=True)))

    def force_sizes(self, state: State) -> Array:
        """How great the forces are that meet at each freedom."""
        members = zip(self.parts, state.parts, strict=True)
        return np.asarray(sum(part.force_sizes(own, self.size) for part, own in members))

    def elastic_movement(self, state: State, load: Array) -> float:
        """The greatest that a load would cause if nothing yielded."""
        entries = self._entries([law.elastic(own) for law, own in zip(self.laws, state.parts, strict=True)])
        return float(np.abs(self.solver(entries)(load[self.free])).max())

    def tangent(self, state: State, step: Array) -> Array:
        """The entries of the matrix."""
        movement = self.spread(step)
        members = zip(self.parts, self.laws, state.parts, strict=True)
        return self._entries([law.tangent(own, part.strain(movement)) for part, law, own in members])

    def elastic(self, state: State) -> Array:
        """Of the parts that can yield, and so leaving out beams and props."""
        members = zip(self.laws, state.parts, strict=True)
        return self._entries([law.elastic(own) * (not isinstance(law, Springs)) for law, own in members])

    def _entries(self, tangents: Sequence[Array]) -> Array:
        values = np.concatenate([part.stiffness(each).ravel() for part, each in zip(self.parts, tangents, strict=True)])
        return np.asarray(np.bincount(self._slots, values)[: len(self._rows)])

    def matrix(self, entries: Array) -> sparse.csc_array:
        return sparse.csc_array((entries, self._rows, self._starts), shape=(len(self.free),) * 2)

    def solver(self, entries: Array) -> Callable[[Array], Array]:
        # SuperLU solves faster with the transpose of what it has factorised.
        factors = _factors(self.matrix(entries[self._mirrors]), "NATURAL")
        return lambda forces: np.asarray(factors.solve(forces, "T"))


def _factors(matrix: sparse.csc_array, ordering: str) -> SuperLU:
    # Pivots stay on the diagonal, which keeps the ordering's sparsity. A poor solve only costs Newton an iteration.
    return splu(matrix, ordering, diag_pivot_thresh=0.0, relax=1, panel_size=1, options={"SymmetricMode": True})

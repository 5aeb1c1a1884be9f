"""The differential test: values, points and duals agree with CVXPY's own."""

import pytest
from comparing import assert_agrees
from random_problems import ATOMS, CONES, MATRICES, VECTORS, random_problem

from vericone.cvxpy.atoms import ATOM_RULES
from vericone.cvxpy.graph import Graph
from vericone.cvxpy.matrix_atoms import MATRIX_RULES

SEEDS = range(200)
PROVED = range(0, 200, 25)
# Not DCP, or the name of an atom in another version of CVXPY.
ELSEWHERE = {"Prod", "one_minus_pos", "power", "geo_mean", "Power", "Pnorm", "GeoMean"}


@pytest.mark.parametrize("seed", SEEDS)
def test_agrees_with_cvxpy(seed):
    assert_agrees(random_problem(seed)[0], prove=seed in PROVED)


def test_every_shared_atom_occurs():
    used, kinds = set(), set()
    for problem, names in map(random_problem, SEEDS):
        used |= names
        kinds |= set(Graph(problem).kinds)
    assert used == {*ATOMS, *CONES, *MATRICES, *VECTORS}
    assert {*ATOM_RULES, *MATRIX_RULES, "QuadForm"} - kinds <= ELSEWHERE

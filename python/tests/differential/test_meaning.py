"""The theorem says what the text says: `solve` and `certify` agree with an exact reference.

The node `test_meaning.py::test_solve[17]` is one seed, and VERICONE_TEST_SEEDS=5000 runs more.
"""

import json
import os
from collections import Counter
from fractions import Fraction

import pytest
from random_models import random_model
from reference import meaning_of

import vericone

SEEDS = range(max(400, int(os.environ.get("VERICONE_TEST_SEEDS") or 0)))
CERTIFIED = SEEDS[::25]
TOLERANCE = Fraction(1, 10**6)
# The only refusal of a meaningful model that is allowed: certify cannot compute `inv`.
BEYOND_CERTIFY = ("⁻¹", "inv(Q)")

FEATURES = [
    "% by a negative",
    "% of a negative",
    "// by a negative",
    "// of a negative",
    "axis",
    "bmat beside the user's hstack",
    "coefficients cancel",
    "decimals cancel",
    "empty binder",
    "empty slice",
    "for binder",
    "hypothesis just true",
    "index from the end",
    "index shadows a name",
    "keywords of the library's reordered",
    "keywords of the user's reordered",
    "large terms cancel",
    "negative bound",
    "negative power of a negative",
    "negative side of a test",
    "norm beside the user's norm1",
    "norm beside the user's norm2",
    "norm beside the user's norm_inf",
    "power of a call",
    "slice",
    "the user's function shadows",
    "tiny divisor",
    "⁻¹ beside the user's inv",
    "∀ binder",
    "∏ binder",
]
REFUSALS = [
    "bad keyword",
    "division by zero",
    "false hypothesis",
    "index divided by zero",
    "index out of range",
    "negative natural",
    "negative size",
    "no entries",
    "singular matrix",
    "zero to a negative power",
]


def case(seed):
    """Pytest shows what is printed if the test fails."""
    text, data = random_model(seed)
    meaning = meaning_of(text, data)
    print(f"seed {seed}\n{text}{json.dumps(data)}\n{meaning}")
    return text, data, meaning


def assert_solves(text, data, meaning, prove):
    if meaning.status == "refused":
        with pytest.raises(vericone.InputError):
            vericone.parse(text).solve(data, prove=prove)
        return
    result = vericone.parse(text).solve(data, prove=prove)
    assert result.status == meaning.status
    assert result.proof.state == ("checked" if prove else "skipped")
    if meaning.status == "optimal":
        tolerance = float(TOLERANCE * (1 + meaning.scale))
        assert result.value == pytest.approx(float(meaning.optimum), abs=tolerance)


@pytest.mark.parametrize("seed", SEEDS)
def test_solve(seed):
    assert_solves(*case(seed), prove=seed in CERTIFIED)


@pytest.mark.parametrize("seed", CERTIFIED)
def test_certify(seed):
    text, data, meaning = case(seed)
    try:
        certificate = vericone.parse(text).certify(data)
    except vericone.InputError:
        if meaning.status == "refused":
            return
        raise
    except vericone.NotCertifiedError as error:
        if "inv" in error.message and any(spelling in text for spelling in BEYOND_CERTIFY):
            pytest.skip("certify cannot compute inv")
        raise
    assert certificate.status == meaning.status
    assert certificate.certified
    if meaning.status == "optimal":
        lower, upper = Fraction(certificate.lower), Fraction(certificate.upper)
        assert lower <= meaning.optimum <= upper
        assert upper - lower <= TOLERANCE * (1 + meaning.scale)


def test_the_seeds_exercise_every_rule():
    meanings = [meaning_of(*random_model(seed)) for seed in SEEDS]
    optimal = [meaning for meaning in meanings if meaning.status == "optimal"]
    assert len(optimal) > 0.6 * len(SEEDS)
    assert sum(meanings[seed].status == "optimal" for seed in CERTIFIED) > len(CERTIFIED) / 2
    assert any(meaning.status == "infeasible" for meaning in meanings)
    features = Counter(feature for meaning in optimal for feature in meaning.features)
    assert [feature for feature in FEATURES if features[feature] < 3] == []
    assert set(REFUSALS) <= {meaning.why_refused for meaning in meanings}


@pytest.mark.parametrize(
    ("constant", "value"),
    [
        ("∑ i < 5, (i - 3) // 2", -4),
        ("-7 % 3 + 7 % -3 * 2", -2),
        ("2 * ∑ i < 3, i + 1", 12),
        ("∑ i < 3, ∑ i < i, i + 1", 4),
        ("-2² + 2^3² / 256 + neg 2²", -2),
        ("power(p=2, x=3)", 9),
        ("1e17 * (0.1 + 0.2 - 0.3)", 0),
        ("[[1, 2], [3, 4]]⁻¹[-1, 0]", Fraction(3, 2)),
        ("[1, 2][1 - 2]", None),
        ("0 * min([1][1:])", None),
    ],
)
def test_the_reference_on_values_worked_by_hand(constant, value):
    lines = ["problem p :=", "optimization (y : ℝ)", "minimize y", "subject to", f"y = {constant}"]
    assert meaning_of("\n".join(lines) + "\n", {}).optimum == value

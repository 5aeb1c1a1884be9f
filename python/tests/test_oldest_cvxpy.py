import os
import re
import subprocess
import sys

import pytest

# That version itself cannot state these, or cannot solve them for the comparison.
BEYOND_IT = (
    "test_random_problems",
    "test_a_parameter_may_become_infinite",
    "bounds",
    "broadcasting",
    "one_entry",
    "rearranged_convex_terms",
    "exponents_zero_and_one",
    "reductions_by_axis",
    "[rearrangements]",
    "empty_slices",
)


@pytest.mark.pip
def test_the_bridge_works_with_the_oldest_cvxpy_that_it_claims(checkout, tmp_path):
    (oldest,) = re.findall(r'"cvxpy>=([\d.]+)"', (checkout / "pyproject.toml").read_text())
    python = tmp_path / "bin/python"
    subprocess.run([sys.executable, "-m", "venv", tmp_path], check=True)
    packages = [f"cvxpy=={oldest}", "pandas", "pytest"]
    subprocess.run([python, "-m", "pip", "install", "--no-compile", *packages], check=True)
    subprocess.run(
        [python, "-m", "pytest", "python/tests/cvxpy", "-k", f"not ({' or '.join(BEYOND_IT)})"],
        cwd=checkout,
        # Its own default crashes on some of the comparisons.
        env=os.environ | {"CVXPY_DEFAULT_CANON_BACKEND": "SCIPY"},
        check=True,
    )

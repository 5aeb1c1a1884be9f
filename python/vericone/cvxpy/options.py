"""The keywords of `problem.solve`, as options of Vericone."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._arguments import SOLVE_OPTIONS
from .._errors import InputError

_OWN = [name for name in SOLVE_OPTIONS if name != "problem"]
# What CVXPY's users pass to its solvers.
_SYNONYMS = {
    **dict.fromkeys(("max_iter", "max_iters"), "max_iterations"),
    **dict.fromkeys(("eps", "eps_abs", "eps_rel", "abstol", "reltol", "feastol"), "tolerance"),
    **dict.fromkeys(("tol_gap_abs", "tol_gap_rel", "tol_feas"), "tolerance"),
    "time_limit_secs": "time_limit",
}
# These steer how CVXPY compiles, and change no answer.
_WITHOUT_EFFECT = ("qcp", "enforce_dpp", "ignore_dpp", "canon_backend")


def solve_options(keywords: Mapping[str, Any]) -> dict[str, Any]:
    options: dict[str, Any] = {}
    for word, value in keywords.items():
        name = _SYNONYMS.get(word, word)
        if value is None or word in _WITHOUT_EFFECT:
            continue
        if name not in _OWN:
            raise InputError(
                f"`{word}` is not an option of the method vericone",
                [f"the options are {', '.join(_OWN)}, gp and certify"],
            )
        # Of several tolerances or limits, the tightest holds.
        options[name] = min(value, options[name]) if name in options else value
    if isinstance(options.get("solver"), str):
        options["solver"] = options["solver"].lower()
    return options

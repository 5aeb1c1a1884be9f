"""Convex optimization whose every reduction is proved.

result = vericone.load("lasso.cvx").solve(A=A, b=b, λ=0.1)
result.status, result.value, result["weights"], result.proof.state
"""

try:
    from ._native import version as _version
except ModuleNotFoundError as error:
    raise ImportError(
        "this is Vericone's source, which has no compiled part; "
        "run `pip install .` at the top of the checkout, and import it from another folder"
    ) from error
except ImportError as error:
    raise ImportError(
        f"Vericone's compiled part does not load: {error}\n"
        "  run scripts/install-dependencies from Vericone's source, which installs its libraries;\n"
        "  if this wheel was built on another system, run `pip install .` there too"
    ) from error

from . import _scs
from ._errors import (
    Error,
    InputError,
    NotAttainedError,
    NotCertifiedError,
    NotReducibleError,
    ToolError,
)
from ._model import Model, load, parse, solve_cbf, solve_file
from ._results import Certificate, CheckReport, Goal, Proof, Result, Seconds

__version__: str = _version()
_scs.provide()

__all__ = [
    "Certificate",
    "CheckReport",
    "Error",
    "Goal",
    "InputError",
    "Model",
    "NotAttainedError",
    "NotCertifiedError",
    "NotReducibleError",
    "Proof",
    "Result",
    "Seconds",
    "ToolError",
    "load",
    "parse",
    "solve_cbf",
    "solve_file",
]

# Tracebacks and pickles then name what is public, and the private modules stay free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__

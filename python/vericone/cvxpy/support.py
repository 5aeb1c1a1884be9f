"""What the bridge refuses on sight."""

from __future__ import annotations

from typing import Any

import cvxpy as cp
from cvxpy.constraints.constraint import Constraint

from .constraints import CONSTRAINT_RULES
from .errors import UnsupportedError
from .graph import kind


def excerpt(node: Any) -> str:
    text = " ".join(str(node).split())
    return text if len(text) <= 80 else text[:77] + "..."


def refuse_unsupported(node: Any) -> None:
    name = kind(node)
    if isinstance(node, Constraint):
        if name not in CONSTRAINT_RULES:
            raise UnsupportedError(f"Vericone does not support the constraint {name}")
        return
    if not isinstance(node, cp.Expression):
        raise UnsupportedError("Vericone does not support partial_optimize, a problem in a problem")
    is_variable = isinstance(node, cp.Variable)
    for attribute in ("boolean", "integer") if is_variable else ():
        if node.attributes[attribute] is not False:
            raise UnsupportedError(
                f"the Variable {node.name()} is {attribute}, and Vericone solves only continuous "
                "problems"
            )
    if not node.args and node.is_complex():
        raise UnsupportedError(
            f"the {name} {excerpt(node)} is complex; give its real and imaginary parts separately"
        )
    if node.ndim > 2:
        raise UnsupportedError(
            f"{excerpt(node)} has {node.ndim} axes, and Vericone's arrays have at most two"
        )

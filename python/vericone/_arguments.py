"""Tells data from options among the arguments of a call."""

import os
import unicodedata
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar

from . import _native
from ._errors import InputError, encodable

_T = TypeVar("_T")

_TRUTH = "True or False"
_SOLVER_OPTIONS = {
    "solver": "a name",
    "tolerance": "a number",
    "max_iterations": "a whole number below 2³¹",
    "time_limit": "a number of seconds",
    "verbose": _TRUTH,
    "warm_start": _TRUTH,
}
_MODEL_OPTIONS = {"problem": "a name"} | dict.fromkeys(("strict", "convexify", "prove"), _TRUTH)
_EXPECTED = _MODEL_OPTIONS | _SOLVER_OPTIONS

EXPORT_OPTIONS = tuple(_MODEL_OPTIONS)
SOLVE_OPTIONS = tuple(_EXPECTED)
CERTIFY_OPTIONS = tuple(name for name in _EXPECTED if name != "prove")


def as_path(file: str | os.PathLike[str]) -> str:
    path = os.path.expanduser(os.fsdecode(file))
    if "\0" in path:
        raise InputError(f"{path!r} cannot be the name of a file")
    return path


def make_options(**given: Any) -> _native.Options:
    """None leaves an option at its default."""
    options = _native.Options()
    for name, value in given.items():
        if value is None:
            continue
        plain = value.item() if getattr(value, "ndim", None) == 0 else value  # From NumPy.
        if _EXPECTED[name] == _TRUTH and isinstance(plain, int):
            plain = bool(plain)
        if name == "max_iterations" and isinstance(plain, float) and plain.is_integer():
            plain = int(plain)
        target = options.solver if name in _SOLVER_OPTIONS else options
        try:
            setattr(target, "name" if name == "solver" else name, plain)
        except TypeError:
            raise InputError(f"`{name}` must be {_EXPECTED[name]}, but it is {value!r}") from None
    return options


def call_with_data(
    work: Callable[[dict[str, object], _native.Options], _T],
    parameters_of: Callable[[_native.Options], Collection[str]],
    data: Mapping[str, object] | None,
    keywords: Mapping[str, object],
    option_names: Collection[str],
) -> _T:
    """`work(data, options)`, where each keyword has gone to one of the two."""
    # Not at the top, so that importing Vericone does not import NumPy.
    from ._data import convert, where_not_finite

    given = _named(data)
    chosen = {name: value for name, value in keywords.items() if name in option_names}
    if "problem" in chosen and not isinstance(chosen["problem"], str | None):
        _refuse_clash("problem", parameters_of(_native.Options()), given)
    parameters = parameters_of(make_options(problem=chosen.get("problem")))
    # A program may be older than this option, and mean its parameter.
    if "warm_start" in parameters and "warm_start" not in given:
        chosen.pop("warm_start", None)
    for name in chosen:
        _refuse_clash(name, parameters, given)
    options = make_options(**chosen)

    in_mapping = set(given)
    all_ascii = all(map(str.isascii, parameters))
    for word, value in keywords.items():
        if word not in chosen:
            name = word if all_ascii else _parameter_for(word, parameters, in_mapping, keywords)
            if name in given:
                raise InputError(
                    f"`{name}` is given twice", ["give it by keyword or in the mapping"]
                )
            given[name] = value

    if unknown := [name for name in given if name not in parameters]:
        try:
            # The compiler says where, and what there is.
            return work({encodable(unknown[0]): 0.0}, options)
        except InputError as error:
            if unknown[0] not in in_mapping:
                error.hints.append("the options are " + ", ".join(option_names))
            raise

    converted = {name: convert(name, value) for name, value in given.items()}
    try:
        return work(converted, options)
    except InputError as error:
        error.hints += filter(None, (where_not_finite(*item) for item in converted.items()))
        raise


def _named(data: Any) -> dict[str, object]:
    if data is None:
        return {}
    # Not only a Mapping: the columns of a DataFrame will do.
    if not hasattr(data, "keys") or not all(isinstance(name, str) for name in data.keys()):  # noqa: SIM118
        raise InputError(
            f"data goes by name, and this {type(data).__name__} does not map names to values",
            ['write A=A, b=b or {"A": A, "b": b}'],
        )
    return dict(data)


def _refuse_clash(name: str, parameters: Collection[str], given: Collection[str]) -> None:
    if name in parameters and name not in given:
        raise InputError(
            f"`{name}` is both a parameter of this problem and an option",
            [f'give the parameter in a mapping, {{"{name}": …}}; {name}=… is then the option'],
        )


def _parameter_for(
    word: str, parameters: Collection[str], in_mapping: Collection[str], keywords: Collection[str]
) -> str:
    """Python turns a keyword into its NFKC form: ϵ=1 arrives as ε=1."""
    alike = [
        name
        for name in parameters
        if not name.isascii()
        and name not in keywords
        and unicodedata.normalize("NFKC", name) == word
        if name.isidentifier()
    ]
    if not alike:
        return word
    alike += [word] if word in parameters else []
    candidates = [name for name in alike if name not in in_mapping] or alike[:1]
    if len(candidates) > 1:
        raise InputError(
            f"Python cannot tell the keywords `{'` and `'.join(candidates)}` apart",
            [f'give them in a mapping, as in {{"{candidates[0]}": …, "{candidates[1]}": …}}'],
        )
    return candidates[0]

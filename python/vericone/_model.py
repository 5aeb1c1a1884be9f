"""The way in: load or parse a model, then solve, check, show or export it."""

import os
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any

from . import _native
from ._arguments import (
    CERTIFY_OPTIONS,
    EXPORT_OPTIONS,
    SOLVE_OPTIONS,
    as_path,
    call_with_data,
    make_options,
)
from ._display import preformatted
from ._errors import InputError
from ._pickles import FORMAT, require_known_format
from ._results import Certificate, CheckReport, Result


class Model:
    """The problems of one file, from `load` or `parse`.

    `str(model)` is its text. It never changes, and several threads may use it at once.
    """

    def __init__(self, native: _native.Model) -> None:
        if not isinstance(native, _native.Model):
            raise TypeError("a Model comes from vericone.load(file) or vericone.parse(text)")
        self._native = native

    def solve(self, data: Mapping[str, Any] | None = None, /, **keywords: Any) -> Result:
        """Reduces the problem to conic form, has Coq check the reduction, and solves it.

        Give the parameters by keyword or in `data`, as numbers, lists, NumPy arrays, SciPy sparse
        matrices or pandas objects. Sizes follow from the arrays. These keywords are options:

        problem: which to solve; by default the file's last.
        prove=True: have Coq check the reduction.
        strict=False: add no domain or hypothesis, and trust no obligation.
        convexify=True: if the problem is not DCP, look for steps that make it so.
        solver="auto": or "clarabel", "highs", "csdp", "scs" or "mosek".
        tolerance=1e-9, max_iterations, time_limit (in seconds): for the solver.
        verbose=False: write the solver's log to standard error.
        warm_start=True: start from what this model's last solve left.

        A parameter with the name of an option must be in `data`.
        """
        native = self._native
        fields = call_with_data(native.solve, native.parameters, data, keywords, SOLVE_OPTIONS)
        return Result._from_native(fields)

    def certify(
        self,
        data: Mapping[str, Any] | None = None,
        /,
        *,
        bound: float | Decimal | str | None = None,
        to: str | os.PathLike[str] | None = None,
        **keywords: Any,
    ) -> Certificate:
        """Has Coq prove bounds on the optimal value for this data, or that no point is feasible.

        Data and options go as for `solve`. With `bound`, it proves that every feasible point is
        strictly worse than that. With `to`, it writes the proof to that .v file.
        """
        native = self._native
        work = partial(
            native.certify,
            None if bound is None else str(bound),
            None if to is None else as_path(to),
        )
        fields = call_with_data(work, native.parameters, data, keywords, CERTIFY_OPTIONS)
        return Certificate._from_native(fields)

    def check(
        self,
        *,
        problem: str | None = None,
        strict: bool = False,
        convexify: bool = True,
        prove: bool = True,
        goals: bool = False,
    ) -> CheckReport:
        """Has Coq check every declaration, or only `problem`. Needs no data.

        With `goals`, open obligations are listed in the report instead of raised.
        """
        options = make_options(problem=problem, strict=strict, convexify=convexify, prove=prove)
        return CheckReport._from_native(self._native.check(options, bool(goals)))

    def show(
        self,
        *,
        problem: str | None = None,
        strict: bool = False,
        convexify: bool = True,
        tree: bool = False,
    ) -> str:
        """The statement, each step and the conic form; with `tree`, also the atom trees."""
        options = make_options(problem=problem, strict=strict, convexify=convexify)
        return self._native.show(options, bool(tree))

    def export(
        self,
        file: str | os.PathLike[str],
        data: Mapping[str, Any] | None = None,
        /,
        **keywords: Any,
    ) -> CheckReport:
        """Writes the proof to a .v file, or the problem for some data to a .cbf or .mps file.

        Data goes as for `solve`, and so do the options `problem`, `prove`, `strict`, `convexify`.
        """
        path = as_path(file)
        if path.endswith(".v"):
            work = partial(self._export_proof, path)
        elif path.lower().endswith(".cbf"):
            work = partial(self._native.export_cbf, path)
        elif path.lower().endswith((".mps", ".qps")):
            work = partial(self._native.export_mps, path)
        else:
            raise InputError(
                f"cannot export to `{path}`",
                ["the name must end in .v, for a Coq proof, or in .cbf or .mps, for the problem"],
            )
        fields = call_with_data(work, self._native.parameters, data, keywords, EXPORT_OPTIONS)
        return CheckReport._from_native(fields)

    def _export_proof(
        self, path: str, data: dict[str, object], options: _native.Options
    ) -> dict[str, Any]:
        if data:
            raise InputError(f"a proof holds for all data, so it takes no `{next(iter(data))}`")
        return self._native.export_proof(path, options)

    def parameters(self, *, problem: str | None = None) -> list[str]:
        """The names that data may give values to, sizes included."""
        return self._native.parameters(make_options(problem=problem))

    def __str__(self) -> str:
        return self._native.sources()[1].decode(errors="replace")

    def __repr__(self) -> str:
        return f"<vericone.Model {os.fsdecode(self._native.sources()[0])!r}>"

    def _repr_html_(self) -> str:
        return preformatted(str(self))

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        name, text, imports = self._native.sources()
        return FORMAT, {"name": name, "text": text, "imports": imports}

    def __setstate__(self, state: tuple[int, dict[str, Any]]) -> None:
        require_known_format(state[0])
        fields = state[1]
        self._native = _restore(fields["name"], fields["text"], tuple(fields["imports"].items()))


# A worker is sent the same model with every task, and should read and reduce it once.
@lru_cache(maxsize=16)
def _restore(name: bytes, text: bytes, imports: tuple[tuple[bytes, bytes], ...]) -> _native.Model:
    return _native.from_sources(name, text, dict(imports))


def load(file: str | os.PathLike[str]) -> Model:
    """Reads a .cvx file, and the files that it imports."""
    if isinstance(file, str) and "\n" in file and not os.path.exists(file):
        raise InputError("this is not the name of a file", ["vericone.parse(text) reads text"])
    return Model(_native.load(as_path(file)))


def parse(text: str, name: str | os.PathLike[str] = "model.cvx") -> Model:
    """Reads a model from `text`. `name` appears in errors, and imports are relative to it."""
    if not isinstance(text, str):
        raise TypeError(
            f"parse takes a model's text, not a {type(text).__name__}; load takes a file"
        )
    if text.endswith(".cvx") and "\n" not in text and "--" not in text:
        raise InputError(f"`{text}` is not a model's text", ["vericone.load(file) reads a file"])
    return Model(_native.parse(text.encode(errors="surrogatepass"), as_path(name)))


def solve_file(
    file: str | os.PathLike[str],
    *,
    solver: str = "auto",
    tolerance: float | None = None,
    max_iterations: int | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
) -> Result:
    """Solves an .mps, .qps, .lp, .dat-s or .cbf file, gzipped or not. Nothing is proved."""
    options = make_options(
        solver=solver,
        tolerance=tolerance,
        max_iterations=max_iterations,
        time_limit=time_limit,
        verbose=verbose,
    )
    return Result._from_native(_native.solve_file(as_path(file), options))


def solve_cbf(
    file: str | os.PathLike[str],
    *,
    solver: str = "auto",
    tolerance: float | None = None,
    max_iterations: int | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
) -> Result:
    """As `solve_file`, for a file in the Conic Benchmark Format, whatever its name."""
    options = make_options(
        solver=solver,
        tolerance=tolerance,
        max_iterations=max_iterations,
        time_limit=time_limit,
        verbose=verbose,
    )
    return Result._from_native(_native.solve_cbf(as_path(file), options))

"""The compiler's advice names the command's flags. Here it gets Python's words."""

import keyword
import re

_REWORDINGS = (
    (r"^give --(?:set|data) .*", lambda found: "give " + _arguments(found[0])),
    (r"^pass it with --data NAME=FILE", "read it into an array, and pass that to solve()"),
    (r"`vericone export --no-proof --to FILE\.v`", '`model.export("FILE.v", prove=False)`'),
    (r"`vericone show`", "`model.show()`"),
    (r"--no-proof\b", "prove=False"),
    (r"--no-convexify\b", "convexify=False"),
    (r"--(strict|verbose|goals|tree)\b", r"\1=True"),
    (r"--solver (auto|clarabel|csdp|highs|mosek|scs)\b", r'solver="\1"'),
    (r"--(solver|tolerance|max-iterations|time-limit)\b", lambda f: f"`{f[1].replace('-', '_')}`"),
)


def _arguments(flags: str) -> str:
    names = re.findall(r"--(?:set|data) (\S+)=", flags)
    if all(name.isidentifier() and not keyword.iskeyword(name) for name in names):
        return ", ".join(f"{name}=…" for name in names)
    return "{" + ", ".join(f'"{name}": …' for name in names) + "}"


def in_python_terms(text: str) -> str:
    if "--" in text or "`vericone " in text:
        for pattern, replacement in _REWORDINGS:
            text = re.sub(pattern, replacement, text)
    return text

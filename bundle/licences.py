"""The terms of what the self-contained packages take from Debian's."""

import re
import shutil
import subprocess
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from private_coq import output_of

# Their code is inside coqc.
LINKED_INTO_COQ = ("ocaml-base", "libzarith-ocaml", "libfindlib-ocaml")
PREFACE = """\
This package holds files of these Debian packages, or links to them. The files are unchanged, but
for the names and search paths of shared libraries, and you may replace them. The terms of each are
in the file of its name. Debian publishes the source of each, under the name and version given
after it.

"""


def shared_libraries(binaries: Iterable[Path]) -> set[Path]:
    return {Path(name).resolve() for name in re.findall(r"=> (/\S+)", output_of("ldd", *binaries))}


def owners(files: set[Path]) -> set[str]:
    # dpkg knows some files of /usr/lib by their older place, in /lib.
    names = [name for file in files for name in (str(file), str(file).removeprefix("/usr"))]
    search = subprocess.run(["dpkg-query", "--search", *names], capture_output=True, text=True)
    owner_of = {
        name.removeprefix("/usr"): owner.partition(":")[0]
        for owner, _, name in (line.partition(": ") for line in search.stdout.splitlines())
    }
    for file in files:
        if str(file).removeprefix("/usr") not in owner_of:
            raise SystemExit(f"error: no Debian package holds {file}, so its licence is unknown")
    return set(owner_of.values())


def add_licences(folder: Path, copied: Iterable[Path], binaries: Iterable[Path]) -> None:
    packages = sorted(owners({*copied, *shared_libraries(binaries)}).union(LINKED_INTO_COQ))
    for package in packages:
        terms = Path("/usr/share/doc", package, "copyright").read_text()
        (folder / package).write_text(terms)
        for common in re.findall(r"/usr/share/common-licenses/[\w.-]*\w", terms):
            if Path(common).is_file():
                shutil.copy(common, folder)
    row = "--showformat=${Package}: ${source:Package} ${source:Version}\n"
    (folder / "README").write_text(PREFACE + output_of("dpkg-query", "--show", row, *packages))
    (nanobind,) = (
        file
        for file in metadata.files("nanobind") or []
        if file.name == "LICENSE" and "dist-info" in str(file)
    )
    (folder / "nanobind").write_text(nanobind.read_text())

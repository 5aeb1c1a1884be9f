"""Packs a finished build as a wheel and a tar file that need no system package."""

import argparse
import os
import platform
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

from build import ProjectBuilder
from licences import add_licences
from private_coq import add_coq, output_of, program

PROJECT = Path(__file__).resolve().parents[1]
WHEEL = f"""\
Wheel-Version: 1.0
Generator: vericone
Root-Is-Purelib: false
Tag: cp310-abi3-linux_{platform.machine()}
"""


def add_metadata(tree: Path) -> Path:
    folder = Path(ProjectBuilder(PROJECT).metadata_path(tree))
    fields = (folder / "METADATA").read_text()
    backend = "Requires-Dist: nanobind-backend>=1.0\nRequires-Dist:"
    (folder / "METADATA").write_text(fields.replace("Requires-Dist:", backend, 1))
    (folder / "WHEEL").write_text(WHEEL)
    entry = "[console_scripts]\nvericone = _vericone_command:main\n"
    (folder / "entry_points.txt").write_text(entry)
    return folder


def lay_out(build: Path, tree: Path) -> None:
    output_of("cmake", "--install", build, "--component", "bundle", "--strip", "--prefix", tree)
    package, home = tree / "vericone", tree / "vericone/share"
    (home / "programs").mkdir()
    shutil.copy(program("csdp"), home / "programs")
    copied = [program("csdp"), *add_coq(home)]
    binaries = [package / "vericone", program("csdp"), program("coqc")]
    add_licences(add_metadata(tree) / "licenses", copied, binaries)


def wheel_of(tree: Path, work: Path) -> Path:
    """auditwheel copies in the shared libraries that not every Linux has."""
    output_of(sys.executable, "-m", "wheel", "pack", tree, "--dest-dir", work)
    (plain,) = work.glob("*.whl")
    output_of(sys.executable, "-m", "auditwheel", "repair", plain, "--wheel-dir", work / "repaired")
    (repaired,) = (work / "repaired").iterdir()
    return repaired


def tar_of(wheel: Path, work: Path) -> Path:
    output_of(sys.executable, "-m", "wheel", "unpack", wheel, "--dest", work / "unpacked")
    (tree,) = (work / "unpacked").iterdir()
    (licences,) = tree.glob("*.dist-info/licenses")
    (tree / "bin").mkdir()
    (tree / "bin/vericone").symlink_to("../vericone/vericone")
    parts = ["bin", "vericone.libs", "vericone/vericone", "vericone/share", "vericone/copyright"]
    file = work / f"{tree.name}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(file, "w:gz", compresslevel=6) as archive:
        for part in parts:
            archive.add(tree / part, f"{tree.name}/{part}", filter=without_owner)
        archive.add(licences, f"{tree.name}/licenses", filter=without_owner)
    return file


def without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("destination", type=Path)
    chosen = parser.parse_args()
    # auditwheel looks there for patchelf.
    os.environ["PATH"] += os.pathsep + str(Path(sys.executable).parent)
    chosen.destination.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        lay_out(chosen.build, work / "tree")
        wheel = wheel_of(work / "tree", work)
        for file in (wheel, tar_of(wheel, work)):
            placed = Path(shutil.copy(file, chosen.destination))
            print(f"{placed}: {placed.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()

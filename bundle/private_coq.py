"""A coqc that can be moved, with the compiled files that proofs load."""

import shutil
import subprocess
import tempfile
from pathlib import Path


def output_of(*words: str | Path, folder: Path | None = None) -> str:
    return subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def program(name: str) -> Path:
    found = shutil.which(name)
    if found is None:
        raise SystemExit(f"error: {name} is not on the PATH; `make wheel` installs it")
    return Path(found).resolve()


def loaded_modules(compiled: Path) -> list[str]:
    """All that Vericone's library loads, however indirectly."""
    names = (file.relative_to(compiled).with_suffix("").parts for file in compiled.rglob("*.vo"))
    text = "".join(f"Require Vericone.{'.'.join(parts)}.\n" for parts in names)
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "Everything.v")
        source.write_text(text + "Print Libraries.\n")
        printed = output_of("coqc", "-q", "-w", "-all", "-Q", compiled, "Vericone", source)
    return printed.partition("\n")[2].split()


def library_files(coq: Path, compiled: Path) -> list[Path]:
    """The standard library goes in whole, since a user's proof may load any of it."""
    others = [
        coq.joinpath("user-contrib", *name.split(".")).with_suffix(".vo")
        for name in loaded_modules(compiled)
        if not name.startswith(("Coq.", "Vericone."))
    ]
    plugins = [
        plugin for folder in {file.parent for file in others} for plugin in folder.rglob("*.cmxs")
    ]
    core = coq.parent / "coq-core"
    return [
        *(coq / "theories").rglob("*.vo"),
        *others,
        *plugins,
        *(core / "plugins").rglob("*.cmxs"),
        core / "META",
    ]


def add_coq(home: Path) -> list[Path]:
    """Puts Coq into Vericone's home, and returns the files that it copied."""
    prover = home / "prover"
    coq = Path(output_of("coqc", "-where").strip())
    files = library_files(coq, home / "coq")
    for file in files:
        copy = prover / file.relative_to(coq.parent)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, copy)
    shutil.copy(program("coqc"), prover / "coqc")
    (prover / "findlib.conf").write_text('path=""\n')
    shutil.copy(Path(__file__).with_name("coqc"), home / "programs")
    return [program("coqc"), *files]

import json
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

SOLVE = """
import vericone
result = vericone.load("so1.cvx").solve()
print(vericone.__file__, result.proof.state, round(result.value, 4))
"""


def run(*words, folder=None):
    environment = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "VERICONE_HOME")}
    return subprocess.check_output(words, cwd=folder, env=environment, text=True)


def build(checkout, folder, *flags):
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, *flags, checkout)
    (built,) = folder.iterdir()
    return built


@pytest.fixture(scope="module")
def installed(checkout, tmp_path_factory):
    """A new environment, into which pip has installed the working tree from a git URL."""
    repository = tmp_path_factory.mktemp("repository")
    listed = run(
        "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", folder=checkout
    )
    for name in listed.split("\0"):
        if (checkout / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(checkout / name, repository / name)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for words in (["init"], ["add", "--all"], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *words, folder=repository)
    prefix = tmp_path_factory.mktemp("an environment")
    run(sys.executable, "-m", "venv", prefix)
    # The main build has compiled other people's crates from nothing. All of ours is built here.
    crates = tmp_path_factory.mktemp("cargo")
    if (checkout / "build/cargo").is_dir():
        shutil.copytree(checkout / "build/cargo", crates, dirs_exist_ok=True)
        (crates / "release/libvericone_clarabel.a").unlink(missing_ok=True)
    install = (prefix / "bin/python", "-m", "pip", "install", f"git+{repository.as_uri()}")
    run("env", f"CMAKE_ARGS=-DVERICONE_CARGO_DIR={crates}", *install, folder=prefix)
    assert (crates / "release/libvericone_clarabel.a").is_file()
    shutil.rmtree(crates)
    shutil.rmtree(repository)
    return prefix


@pytest.fixture
def elsewhere(checkout, tmp_path, monkeypatch):
    shutil.copy(checkout / "examples/so1.cvx", tmp_path)
    monkeypatch.setenv("VERICONE_CACHE", str(tmp_path / "proofs"))
    return tmp_path


@pytest.mark.pip
def test_the_installed_module_proves_and_solves(installed, elsewhere):
    file, state, value = run(installed / "bin/python", "-c", SOLVE, folder=elsewhere).rsplit(
        None, 2
    )
    assert (state, value) == ("checked", "2.101")
    assert installed in Path(file).parents
    assert {"py.typed", "_native.pyi", "copyright"} <= {
        entry.name for entry in Path(file).parent.iterdir()
    }


@pytest.mark.pip
def test_the_installed_command_proves_and_solves(installed, elsewhere):
    command = installed / "bin/vericone"
    result = json.loads(run(command, "solve", "so1.cvx", "--json", folder=elsewhere))
    assert (result["proof"]["state"], round(result["value"], 4)) == ("checked", 2.101)
    assert str(installed) in run(command, "coq-flags")
    assert command.read_bytes().startswith(b"\x7fELF")


@pytest.mark.pip
def test_the_wheel_brings_its_own_coq_and_solvers(checkout, tmp_path):
    (wheel,) = (checkout / "dist").glob("*-abi3-manylinux*.whl")
    assert wheel.stat().st_size < 100e6
    prefix = tmp_path / "an environment"
    run(sys.executable, "-m", "venv", prefix)
    run(prefix / "bin/python", "-m", "pip", "install", "--no-compile", f"{wheel}[cvxpy]")
    run(checkout / "tests/install/self-contained", prefix / "bin")
    (licences,) = prefix.glob("lib/*/site-packages/vericone-*.dist-info/licenses")
    assert {"coq", "coinor-csdp", "libcoq-interval", "libgmp10", "LGPL-2.1"} <= {
        file.name for file in licences.iterdir()
    }


def test_the_sdist_holds_the_sources_and_no_build(checkout, tmp_path):
    with tarfile.open(build(checkout, tmp_path, "--sdist")) as archive:
        packed = {name.partition("/")[2] for name in archive.getnames()}
    for folder in ("cmake", "include", "library", "python/native", "scripts", "src", "theories"):
        for file in (checkout / folder).rglob("*"):
            if file.is_file() and file.suffix in (
                "",
                ".cmake",
                ".cpp",
                ".hpp",
                ".cvx",
                ".v",
                ".lock",
            ):
                assert str(file.relative_to(checkout)) in packed
    assert not any(name.startswith("build/") for name in packed)


def test_a_missing_system_package_is_named(checkout, tmp_path):
    # A package database with nothing in it.
    (tmp_path / "dpkg-query").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "dpkg-query").chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}
    environment.pop("VERICONE_SKIP_PACKAGE_CHECK", None)
    attempt = subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "--wheel", "-o", tmp_path, checkout],
        env=environment,
        capture_output=True,
        text=True,
    )
    assert attempt.returncode != 0
    assert "sudo apt-get install" in attempt.stdout + attempt.stderr
    assert "libeigen3-dev" in attempt.stdout + attempt.stderr

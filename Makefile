# The short way in. Each target first installs what this machine lacks; CMake does the building.

SHELL := bash
.SHELLFLAGS := -eu -o pipefail -c
JOBS ?= $(shell nproc)
FUZZ_SECONDS ?= 600
CRATE := src/solver/clarabel
PYTHON ?= python3
VENV := build/venv
WITH_PYTHON := -DVERICONE_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/$(VENV)/bin/python"
SANITIZED := build/sanitized
# These wait on Coq or on large inputs, or cap the address space, which ASan cannot live with.
SLOW_TESTS := Limits.*:Large*:*AtScale*:*VeryLong*:Models/*:Seeds/*:*/Enclosures.*:Tampering.*
SLOW_TESTS := $(SLOW_TESTS):UserProofs.*:Audit.*:Faults.*:Backends.*:Printing.AModel*
SLOW_TESTS := $(SLOW_TESTS):Cbf.EveryExample*:Certify.*:Doctor.*

# Where rustup and Ubuntu's versioned packages put a recent Rust.
RUST_VERSION := $(shell sed -n 's/^rust-version = "\(.*\)"$$/\1/p' $(CRATE)/Cargo.toml)
CARGO_HOME ?= $(HOME)/.cargo
export PATH := $(CARGO_HOME)/bin:/usr/lib/rust-$(RUST_VERSION)/bin:$(PATH)

CXX_FILES = find src include tests python -type f \( -name '*.cpp' -o -name '*.hpp' \)

.PHONY: all configured python run wheel test test-pip test-sanitized test-fresh lint bench fuzz
.PHONY: format clean

all: configured
	cmake --build build -j$(JOBS)

configured:
	@scripts/install-dependencies
	@test -f build/build.ninja || cmake -B build -G Ninja

$(VENV)/ready: python/requirements-dev.txt
	@scripts/install-dependencies --python
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

# The package, to import with PYTHONPATH=build/python.
python: configured $(VENV)/ready
	cmake -B build $(WITH_PYTHON)
	cmake --build build -j$(JOBS)

run: configured
	cmake --build build -j$(JOBS) --target vericone vericone_home
	build/vericone solve examples/so1.cvx

# A wheel and a tar file, in dist/, that hold Coq and all else.
wheel: configured $(VENV)/ready
	cmake -B build $(WITH_PYTHON) -DVERICONE_BUNDLE=ON
	cmake --build build -j$(JOBS) --target vericone vericone_abi3 vericone_home vericone_copyright
	$(VENV)/bin/python bundle/pack.py build dist

test: python
	ctest --test-dir build -j$(JOBS) --output-on-failure

test-pip: python wheel
	PYTHONPATH="$(CURDIR)/build/python" $(VENV)/bin/pytest -m pip

# As root, and for about an hour.
test-fresh:
	scripts/test-fresh

# Unoptimized, under ASan and UBSan. Clarabel and the compiled proofs are those of the main build.
# It goes file by file, which finds what a layer's unit hides: a missing include, an unused constant.
test-sanitized: all
	@scripts/install-dependencies --linters
	@test -f $(SANITIZED)/build.ninja || cmake -B $(SANITIZED) -G Ninja -DCMAKE_CXX_COMPILER=clang++ \
	  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-gline-tables-only -DVERICONE_SANITIZE=ON \
	  -DVERICONE_PRECOMPILE_HEADERS=ON -DVERICONE_CARGO_DIR="$(CURDIR)/build/cargo"
	cp -au build/share $(SANITIZED)
	cmake --build $(SANITIZED) -j$(JOBS) --target vericone-tests
	seq 0 $$(($(JOBS) - 1)) | xargs -P$(JOBS) -I{} env GTEST_TOTAL_SHARDS=$(JOBS) GTEST_SHARD_INDEX={} \
	  $(SANITIZED)/vericone-tests --gtest_brief=1 --gtest_filter='-$(SLOW_TESTS)'

lint: python
	@scripts/install-dependencies --linters
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/ruff check
	$(VENV)/bin/mypy
	$(CXX_FILES) -print0 | xargs -0 clang-format --dry-run -Werror examples/cpp/*.cpp
	scripts/tidy $(JOBS)
	cd $(CRATE) && cargo fmt --check
	cd $(CRATE) && cargo clippy --release --locked --target-dir "$(CURDIR)/build/cargo" -- -D warnings
	scripts/audit-axioms

# BENCH="--parts compile --cases lasso" runs a part of it.
bench: python
	PYTHONPATH="$(CURDIR)/build/python" $(VENV)/bin/python bench/run.py $(BENCH)

fuzz:
	scripts/fuzz $(FUZZ_SECONDS)

format: $(VENV)/ready
	@scripts/install-dependencies --linters
	$(VENV)/bin/ruff check --quiet --select I --fix
	$(VENV)/bin/ruff format
	$(CXX_FILES) -print0 | xargs -0 clang-format -i examples/cpp/*.cpp
	cd $(CRATE) && cargo fmt

clean:
	rm -rf build

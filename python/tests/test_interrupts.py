import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import vericone

TEXT = """problem fit (m n : ℕ) (A : ℝ[m, n]) (b : ℝ[m]) :=
  optimization (x : ℝ[n]) minimize norm1(A @ x - b)"""
SMALL = {"A": [[1], [1], [1]], "b": [1, 2, 7]}


@pytest.fixture
def ctrl_c():
    """A shell has its background jobs ignore SIGINT, and Python then installs no handler."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def signal_once(condition, number):
    """From another Python thread, which can only run if the GIL is free."""

    def send():
        wait_until(condition)
        os.kill(os.getpid(), number)

    threading.Thread(target=send, daemon=True).start()


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_stops_coq(wrap_coq, tmp_path):
    started = tmp_path / "started"
    wrap_coq(f'test -e "{started}" || {{ echo $$ > "{started}"; exec sleep 120; }}')
    model = vericone.parse(TEXT)
    signal_once(lambda: started.exists() and started.read_text(), signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        model.solve(SMALL)
    with pytest.raises(ProcessLookupError):
        os.kill(int(started.read_text()), 0)

    result = model.solve(SMALL)
    assert (result["x"], result.proof.state) == (pytest.approx([2]), "checked")


@pytest.mark.parametrize(
    ("solver", "number", "under_way", "finished"),
    [
        ("clarabel", signal.SIGUSR1, "Clarabel", "Solved"),
        ("highs", signal.SIGUSR1, "Iteration", "Optimal"),
        ("scs", signal.SIGINT, "iter |", "solved"),  # It listens for no other.
    ],
)
def test_what_a_signal_handler_raises_stops_the_solver(capfd, solver, number, under_way, finished):
    def give_up(*_):
        raise TimeoutError

    def is_solving():
        # Not readouterr, which drops what is written while it empties the file.
        return under_way.encode() in os.pread(2, 100_000, 0)

    random = np.random.default_rng(0)
    model = vericone.parse(TEXT)
    before = signal.signal(number, give_up)
    try:
        signal_once(is_solving, number)
        with pytest.raises(TimeoutError):
            model.solve(
                A=random.random((2000, 400)),
                b=random.random(2000),
                prove=False,
                verbose=True,
                solver=solver,
            )
    finally:
        signal.signal(number, before)
    assert finished not in capfd.readouterr().err
    assert model.solve(SMALL, prove=False)["x"] == pytest.approx([2])


def test_threads_share_a_model():
    model = vericone.parse(TEXT)
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda k: model.solve(A=[[1]], b=[k], prove=False), range(40))
    assert [result["x"][0] for result in results] == pytest.approx(range(40), abs=1e-6)


def test_python_exits_while_a_daemon_thread_solves():
    script = f"""
import threading, time, vericone
model = vericone.parse({TEXT!r})
solved = threading.Event()
def solve_for_ever():
    while model.solve({SMALL}, prove=False):
        solved.set()
class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
time.slow_exit = SlowExit()
threading.Thread(target=solve_for_ever, daemon=True).start()
solved.wait()
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)

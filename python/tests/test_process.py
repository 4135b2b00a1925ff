import json
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import arcbound
from arcbound import _jvm

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses signals and fork")


def java():
    return _jvm._current._process.pid


def wait_for_end(pid):
    """A process whose parent has gone may stay listed until it is reaped."""
    for _ in range(600):
        listed = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True)
        if listed.stdout.strip()[:1] in (b"", b"Z"):
            return True
        time.sleep(0.05)
    return False


def at_first_design(action):
    done = []

    def progress(now):
        if now.objective is not None and not done:
            done.append(now)
            action()

    return progress


def test_ctrl_c_returns_the_best_design_and_the_process_goes_on(hard, triangle):
    arcbound.solve(**triangle)
    before = java()

    plan = arcbound.solve(
        **hard, progress=at_first_design(lambda: os.kill(os.getpid(), signal.SIGINT))
    )

    assert (plan.status, plan.reason) == ("feasible", "the run was interrupted")
    assert plan.bound < plan.objective
    assert len(plan.open_arcs) > 0
    assert arcbound.solve(**triangle).objective == 220
    assert java() == before


def test_a_callbacks_exception_ends_the_call(hard, triangle):
    with pytest.raises(ZeroDivisionError):
        arcbound.solve(**hard, progress=lambda now: 1 / 0)

    assert arcbound.solve(**triangle).objective == 220


def test_a_death_is_reported_and_the_next_call_works(hard, triangle):
    with pytest.raises(arcbound.JavaError, match="exit code -9"):
        arcbound.solve(**hard, progress=at_first_design(lambda: os.kill(java(), signal.SIGKILL)))
    assert arcbound.solve(**triangle).objective == 220

    os.kill(java(), signal.SIGKILL)
    _jvm._current._reader.join()
    with pytest.warns(arcbound.ArcboundWarning, match="started again"):
        assert arcbound.solve(**triangle).objective == 220


def cost(amount):
    arcs = [{"from": "A", "to": "B", "fixed_cost": 0, "unit_cost": 1}]
    plan = arcbound.solve(
        arcs=arcs, demands=[{"origin": "A", "destination": "B", "amount": amount}]
    )
    return plan.objective, java()


def test_threads_share_one_process():
    arcbound.shutdown()
    with ThreadPoolExecutor(6) as pool:
        costs, processes = zip(*pool.map(cost, range(1, 25)), strict=True)

    assert list(costs) == list(range(1, 25))
    assert len(set(processes)) == 1


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_forked_workers_have_their_own_while_a_call_runs(hard):
    running = threading.Event()
    forked = threading.Event()

    def progress(now):
        running.set()
        if forked.is_set():
            raise KeyboardInterrupt

    with ThreadPoolExecutor(1) as thread:
        long = thread.submit(arcbound.solve, **hard, threads=1, progress=progress)
        running.wait()
        try:
            with multiprocessing.get_context("fork").Pool(2) as pool:
                costs, processes = zip(*pool.map(cost, [1, 2, 3]), strict=True)
        finally:
            forked.set()

    assert costs == (1, 2, 3)
    assert java() not in processes
    assert long.result().reason == "the run was interrupted"
    assert all(wait_for_end(pid) for pid in processes)


def test_no_java_outlives_a_python_that_is_killed(instances):
    script = """
import os, sys, time, arcbound
def progress(now):
    if os.fork() == 0:
        os.close(1)
        sys.stdin.read()
        os._exit(0)
    print(arcbound._jvm._current._process.pid, flush=True)
    os.kill(os.getpid(), 9)
arcbound.solve(sys.argv[1], progress=progress)
"""
    command = [sys.executable, "-W", "ignore", "-c", script, instances / "tight-high.dow"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        # The forked child lives on until this block ends.
        assert wait_for_end(int(python.stdout.readline()))


def test_says_plainly_if_there_is_no_java_or_an_old_one(triangle, monkeypatch, tmp_path):
    arcbound.shutdown()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(arcbound.JavaError, match=r"needs Java 17 or later.*no java in JAVA_HOME"):
        arcbound.solve(**triangle)

    old = tmp_path / "bin/java"
    old.parent.mkdir()
    old.write_text("#!/bin/sh\necho java.lang.UnsupportedClassVersionError >&2\nexit 1\n")
    old.chmod(0o755)
    with pytest.raises(arcbound.JavaError, match="needs Java 17 or later"):
        arcbound.solve(**triangle)


def test_says_why_java_cannot_start(triangle, monkeypatch):
    arcbound.shutdown()
    monkeypatch.setenv("JAVA_OPTS", "-Xmx1k")
    with pytest.raises(arcbound.JavaError, match="Too small maximum heap"):
        arcbound.solve(**triangle)


@pytest.mark.parametrize(
    "ending", ["1 / 0", "os.kill(os.getpid(), 15)", "sys.exit()", "found.set(); time.sleep(99)"]
)
def test_any_end_of_python_keeps_the_checkpoint_and_no_tables(hard, ending, tmp_path):
    """The java here is a script that stays, as a version manager's may."""
    wrapper = tmp_path / "bin/java"
    wrapper.parent.mkdir()
    wrapper.write_text(f'#!/bin/sh\n"{shutil.which("java")}" "$@"\necho\n')
    wrapper.chmod(0o755)
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    checkpoint = tmp_path / "Köln"
    script = f"""
import json, os, sys, threading, time, arcbound
found = threading.Event()
def progress(now):
    if now.objective is not None:
        print(arcbound._jvm._current._process.pid, flush=True)
        {ending}
def solve():
    arcbound.solve(**json.load(sys.stdin), checkpoint=sys.argv[1], progress=progress)
if "found" in {ending!r}:
    threading.Thread(target=solve, daemon=True).start()
    found.wait()
else:
    solve()
"""
    python = subprocess.run(
        [sys.executable, "-c", script, checkpoint],
        input=json.dumps(hard).encode(),
        env={**os.environ, "JAVA_HOME": str(tmp_path), "TMPDIR": str(scratch), "LC_ALL": "C"},
        capture_output=True,
        timeout=50,
    )
    assert wait_for_end(int(python.stdout))
    assert checkpoint.read_bytes().startswith(b"ARCBOUND CHECKPOINT")
    assert list(scratch.iterdir()) == []

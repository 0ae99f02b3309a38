"""A job in another process gives its result and its progress, and never outlives its caller."""

import os
import signal
import subprocess
import sys
import time

import pytest

from benchmarks.processes import is_running
from paravent.worker_process import Job, WorkerDied, WorkerProcess, run_once, send_progress
from tests.waiting import until

WAITS_FOR_A_JOB = """
import os, time
from paravent.worker_process import Job, WorkerProcess
worker = WorkerProcess("os", own_group=False)
print(worker.run(Job(os.getpid, ())), flush=True)
worker.run(Job(time.sleep, (120,)))
"""


def run(function, *arguments, seconds=60, progress=print, quiet=True):
    return run_once(Job(function, arguments), seconds, progress, quiet)


def test_a_worker_runs_each_job_in_the_same_other_process_whatever_they_print():
    worker = WorkerProcess("os", own_group=True)
    jobs = [Job(os.getpid, ()), Job(os.write, (1, b"noise")), Job(os.getpid, ())]
    first, written, second = map(worker.run, jobs)
    assert (first, written) == (second, 5) and first != os.getpid()
    assert worker.stop() == -signal.SIGKILL
    with pytest.raises(WorkerDied):
        worker.run(jobs[0])


def test_progress_comes_before_the_result():
    told = []
    assert run(send_progress, 1, 13, progress=lambda *step: told.append(step)) is None
    assert told == [(1, 13)]


def test_a_job_that_runs_once_stays_in_its_caller_s_group():
    """So the server, which kills a worker's group, also stops the model that it was measuring."""
    assert run(os.getpgrp) == os.getpgrp()


def test_a_hang_is_told_from_a_crash():
    with pytest.raises(TimeoutError):
        run(time.sleep, 120, seconds=0.2)
    with pytest.raises(WorkerDied):
        run(os._exit, 3)


@pytest.mark.parametrize("quiet", [False, True])
def test_an_error_ends_the_worker_and_is_printed_unless_it_is_quiet(capfd, quiet):
    with pytest.raises(WorkerDied):
        run(int, "twelve", quiet=quiet)
    printed = capfd.readouterr().err
    assert ("ValueError" in printed) != quiet
    assert "Fatal" not in printed


def test_a_worker_ends_with_its_caller_and_spares_the_rest_of_their_group():
    command = [sys.executable, "-c", WAITS_FOR_A_JOB]
    with subprocess.Popen(command, stdout=subprocess.PIPE, process_group=0) as caller:
        worker = int(caller.stdout.readline())
        other = subprocess.Popen(["cat"], stdin=subprocess.PIPE, process_group=caller.pid)
        caller.kill()
    until(lambda: not is_running(worker))
    other.communicate()
    assert other.returncode == 0

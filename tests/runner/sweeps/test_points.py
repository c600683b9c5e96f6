import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from simbins_lib import InputError, paths
from simbins_lib.cli.parser import main
from simbins_lib.runner.jobs import prepare
from simbins_lib.runner.plan import select
from simbins_lib.runner.sweeps import points

from ..tiny import WRITE, has_ended, wait_for


@pytest.fixture
def cluster(project, tmp_path, monkeypatch):
    """A scheduler's address and two worker processes, by id, in a folder of their own."""
    distributed = pytest.importorskip("distributed")
    # Dask otherwise tries for 30 s to fetch a result from the worker that was killed.
    monkeypatch.setitem(distributed.config["distributed"]["comm"]["timeouts"], "connect", 5)
    home = tmp_path / "worker"
    home.mkdir()
    env = paths.child_environment() | {"SIMBINS_DATA": str(home), "SIMBINS_CACHE": str(home)}
    env["DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT"] = "5"
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with distributed.LocalCluster(
        n_workers=0, scheduler_kwargs={"dashboard": False}, **options
    ) as x:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", x.scheduler_address]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--local-directory", str(home)]
        workers = [subprocess.Popen(command, cwd=home, env=env) for _ in range(2)]
        try:
            wait_for(lambda: len(x.scheduler.workers) == 2)
            yield x.scheduler_address, {worker.pid: worker for worker in workers}
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


@pytest.mark.slow
@pytest.mark.needs_extra("readers")
def test_a_cluster_that_loses_a_worker_gives_the_local_numbers(project, cluster):
    address, workers = cluster
    reads_its_data = 'assert os.path.getsize(os.environ["SIMBINS_DATA"] + "/cs-aarhus/aucs.mpx")'
    project.add("01_one", WRITE.replace("TABLE", "one"), reads_its_data)
    ties = Path("ties.csv").resolve()
    ties.write_text("u,v,layer\na,b,x\n")
    command = ["sweep", "01", "--grid", "bins=1,2,3", "-p", "source", str(ties)]
    command += ["-p", "other_datasets", "cs-aarhus"]
    assert main([*command, "--out", "here"]) == 0
    (local,) = project.executions(2)

    (project.control / "hold-2").touch()
    with ThreadPoolExecutor(1) as pool:
        status = pool.submit(main, [*command, "--out", "there", "--scheduler", address])
        try:
            ((_, kernel, worker),) = wait_for(lambda: set(project.executions(2)) - {local})
            ties.unlink()  # so a worker can only have it from the scheduler
            workers[worker].kill()
            assert wait_for(lambda: has_ended(kernel))
        finally:
            (project.control / "hold-2").unlink()
        assert status.result() == 0
    assert Path("there/sweep.csv").read_bytes() == Path("here/sweep.csv").read_bytes()
    assert {run[2] for run in project.executions(2)} == {os.getpid(), *workers}


def test_an_absent_scheduler_is_one_message(project, monkeypatch, capsys):
    pytest.importorskip("distributed")
    monkeypatch.setattr(points, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert main(["sweep", "01", "--grid", "bins=1", "--out", "x", "--scheduler", address]) == 2
    assert f"No Dask scheduler answers at {address}" in capsys.readouterr().err


def test_a_worker_with_another_library_refuses(project):
    (job,), _ = prepare(select([], {}))
    ((_, outcome),) = points.run_here([replace(job, library="other")], cores=1)
    assert "differs from the one that started the sweep" in outcome.error
    assert not project.executions()


@pytest.mark.needs_extra("readers")
def test_a_file_is_not_packed_under_the_id_of_its_earlier_content(project):
    Path("ties.csv").write_text("u,v,layer\na,b,x\n")
    jobs, _ = prepare(select([], {"source": "ties.csv"}))
    Path("ties.csv").write_text("u,v,layer\na,c,x\n")
    with pytest.raises(InputError, match=r"ties\.csv changed"):
        points.pack(jobs)


@pytest.mark.needs_extra("readers")
def test_side_files_travel_and_keep_their_place(project):
    folder = Path.cwd().parent / "nets"
    folder.mkdir()
    (folder / "a_multiplex.edges").write_text("1 1 2 1\n2 1 3 1\n")
    (folder / "a_layers.txt").write_text("layerID layerLabel\n1 x\n2 y\n")
    jobs, _ = prepare(select([], {"source": str(folder / "*.edges")}))
    (point,), _ = points.pack(jobs)
    assert point.parameters == {"source": "../nets/*.edges"}
    found = {Path(os.path.relpath(name, point.cwd)).as_posix() for name in point.files}
    assert found == {"../nets/a_multiplex.edges", "../nets/a_layers.txt"}

"""A campaign on a real scheduler and two worker processes, all on loopback."""

import json
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import verify
from verify.campaign import cluster

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
RUN = ["run", "--problem", "staffing", "--count", 150, "--no-lp", "--seed", 1, "--json"]


def test_a_cluster_that_loses_a_worker(crosscheck, spawn, programs, until, await_rows):
    distributed = pytest.importorskip("distributed")
    spawn("-m", "distributed.cli.dask_scheduler", *LOCAL, "--port", 0, "--scheduler-file", "at.json", **QUIET)
    until(lambda: Path("at.json").exists() and Path("at.json").read_text().rstrip().endswith("}"))
    address = json.loads(Path("at.json").read_text())["address"]
    joining = [address, *LOCAL, "--nthreads", 1, "--no-nanny", "--local-directory", "."]
    workers = [spawn("-m", "distributed.cli.dask_worker", *joining, **QUIET) for _ in range(2)]
    with distributed.Client(address) as client:
        client.wait_for_workers(2, timeout=120)

    flags = [*RUN, "--candidate", f"{programs}:gated", "--candidate-timeout", 500]
    Path("gate").touch()
    process = spawn("-m", "verify", *flags, "--scheduler", address, "--out", "spread")
    await_rows("spread", 1)
    workers[0].kill()
    Path("gate").unlink()
    out, err = process.communicate()
    assert process.returncode == 1, err
    spread, alone = json.loads(out), json.loads(crosscheck(*flags, "--workers", 0)[1])
    assert (spread["digest"], spread["verdicts"]) == (alone["digest"], alone["verdicts"])
    assert verify.load(spread["failures"][0]) == verify.load(alone["failures"][0])
    assert sum(1 for _ in verify.read_campaign("spread").rows()) == 150

    study = ["gap", "--seed", 1, "--count", 5, "--search", 5]
    assert crosscheck(*study, "--scheduler", address, "--out", "far")[0] == 0
    assert crosscheck(*study, "--workers", 0, "--out", "near")[0] == 0
    assert Path("far/gap.csv").read_text() == Path("near/gap.csv").read_text()

    other = "import verify.campaign.provenance as p, verify.cli as c; p._version = lambda _: '9'; c.main()"
    _, err = spawn("-c", other, *RUN, "--scheduler", address).communicate()
    assert "but this is 9" in err


def test_a_worker_that_joins_late_with_another_version_is_refused():
    with pytest.raises(verify.InputError, match="install the same on all machines"):
        cluster._serve("campaign", "0.0.1 (source 0)", b"", 1, cluster._Opaque([]))


def test_a_scheduler_that_does_not_answer(crosscheck, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        code, _, err = crosscheck("run", "--scheduler", address, "--out", "kept")
    assert (code, "cannot be reached" in err, Path("kept").exists()) == (2, True, False)


def test_the_extra_is_missing(crosscheck, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    code, _, err = crosscheck("run", "--scheduler", "unused")
    assert (code, "cluster extra" in err) == (2, True)

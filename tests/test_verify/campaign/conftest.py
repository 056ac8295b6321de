"""Each test runs in an empty folder of its own."""

import shutil
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from verify.cli import main


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def programs(tmp_path):
    """A name that needs quoting."""
    return Path(shutil.copy(Path(__file__).with_name("programs.py"), tmp_path / "my programs.py")).name


@pytest.fixture
def crosscheck(capsys, monkeypatch):
    """The command in this process. Returns its exit code, output and errors."""

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["crosscheck", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return call


@pytest.fixture
def spawn():
    """Start Python with these arguments. Whatever still runs after the test is killed."""
    started = []

    def start(*arguments, **keys):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        started.append(subprocess.Popen([sys.executable, *map(str, arguments)], text=True, **pipes | keys))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def until():
    def wait(condition):
        deadline = time.monotonic() + 120
        while not (found := condition()):
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.01)
        return found

    return wait


@pytest.fixture
def await_deaths(until):
    def dead(pid):
        try:
            return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    def wait(pids):
        assert pids
        until(lambda: all(map(dead, pids)))

    return wait


@pytest.fixture
def await_rows(until):
    def wait(folder, count):
        rows = Path(folder, "results.jsonl")
        until(lambda: rows.exists() and rows.read_bytes().count(b"\n") >= count)

    return wait

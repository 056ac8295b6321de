"""Candidates, right and wrong. As a script it is a command that runs the one named by its argument."""

import json
import os
import re
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path


def two_bounds(instance):
    """Staffing without its third bound."""
    need = instance["requirements"]
    return max(max(need), -(-sum(need) // (len(need) - instance["days_off"])))


def gated(instance):
    """Holds a campaign midway for as long as a file exists."""
    while int(instance["name"].split()[-1]) >= 30 and Path("gate").exists():
        time.sleep(0.01)
    return two_bounds(instance)


def even_split(instance):
    """A minimax flow as if only the source's arcs mattered."""
    import verify

    value = verify.check(verify.from_dict(instance), lp=False).solution.value
    return Fraction(value) / max(1, sum(arc["from"] == instance["source"] for arc in instance["arcs"]))


def raises(instance):
    return instance["no such key"]


def quits(instance):
    sys.exit(0)


def exits(instance):
    print("goodbye", file=sys.stderr, flush=True)
    os._exit(3)


def segfaults(instance):
    import ctypes

    ctypes.string_at(0)


def hangs(instance):
    """In C, with the interpreter's lock held, and with a child."""
    child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(600)"])
    with Path("pids").open("a") as file:
        print(os.getpid(), child.pid, file=file)
    re.match("(a+)+$", "a" * 99 + "b")


def floods(instance):
    while True:
        print("x" * 100_000)


def talks(instance):
    return "many"


def gives_an_object(instance):
    return object()


def leaves_a_child(instance):
    child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(600)"])
    Path("pids").write_text(str(child.pid))
    return 23


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](json.load(sys.stdin))))

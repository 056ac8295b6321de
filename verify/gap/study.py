"""A study of the gap: random instances, a search for the widest gaps, and the fans that near the bound."""

import csv
import shlex
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import monotonic
from typing import Any

from combinatorial.problems import Expected, FlowProblem, InvalidProblem, Problem, WeightedMinimaxFlow, spell

from ..campaign import Settings
from ..campaign.provenance import versions
from ..formats import save, to_dict
from ..repeating import flags_of
from ..shrinking import shrink
from .flows import posed
from .folder import FORMAT, INSTANCES, ROWS, require_room, write_summary
from .measure import SUBJECTS, subject_of
from .outcome import Gap
from .sampling import Runner, batches, confirmed, runner
from .search import ARC_BUDGETS, Climb, climb, fan_gap
from .tally import COLUMNS, Row, Tally

DEFAULT_STEPS = 600
_FAN_WIDTHS = (2, 4, 8, 16, 64)
_SEARCH_SHARE_OF_TIME, _SHRINK_SECONDS = 0.25, 3


def plan(problems: Iterable[str] = (), **choices: Any) -> Settings:
    """The settings of a study. `choices` are those of a campaign."""
    kinds = list(problems) or list(SUBJECTS)
    for kind in kinds:
        subject_of(kind)
    given = {key: value for key, value in choices.items() if value is not None}
    return Settings.of(problems=kinds, **given)


def _command(settings: Settings, steps: int) -> str:
    search = ["--search", str(steps)] * (steps != DEFAULT_STEPS)
    return shlex.join(["crosscheck", "gap", *flags_of(settings, len(SUBJECTS)), *search])


class Study:
    """`run` fills the folder. Its summary says "finished" only once everything has been checked."""

    def __init__(self, settings: Settings, folder: Path, steps: int = DEFAULT_STEPS) -> None:
        require_room(folder)
        self.settings, self.folder, self.steps = settings, folder, steps
        self._tallies = {kind: Tally() for kind in SUBJECTS if kind in settings.problems}
        self._verdicts = Counter[str]()
        self._findings: dict[tuple[str, str], dict[str, Any]] = {}
        self._widest: list[dict[str, Any]] = []
        self._climbs: list[dict[str, Any]] = []
        self._fans: list[dict[str, Any]] = []
        self._started = monotonic()

    def run(self, workers: int = 0, advance: Callable[[int, str], None] = lambda *_: None) -> dict[str, Any]:
        """The summary, which is also stored. `advance` hears of finished instances, and of the stage."""
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / INSTANCES).mkdir()  # fails if another study has begun here meanwhile
        write_summary(self.folder, self.summary(finished=False))
        finished = False
        try:
            with runner(workers) as run:
                self._sample(run, advance)
                self._search(run, advance)
            finished = True
        finally:
            write_summary(self.folder, summary := self.summary(finished))
        return summary

    def _searched(self) -> list[str]:
        return [kind for kind in self._tallies if SUBJECTS[kind].searched and self.steps]

    def _sample(self, run: Runner, advance: Callable[[int, str], None]) -> None:
        seconds = (self.settings.seconds or 0) * (1 - _SEARCH_SHARE_OF_TIME * bool(self._searched()))
        jobs = batches(self.settings, lambda: not seconds or monotonic() - self._started < seconds)
        with (self.folder / ROWS).open("x", newline="", encoding="ascii") as file:
            writer = csv.writer(file)
            writer.writerow(COLUMNS)
            rows: list[Row]
            for rows in run(jobs):
                for row in rows:
                    writer.writerow(row.cells())
                    self._tallies[row.gap.instance.kind].add(row)
                    self._judge(row.gap, row.verdict, row.cause)
                advance(len(rows), "")
        for kind, tally in self._tallies.items():
            if tally.widest:
                self._widest.append(self._kept(tally.widest, f"{kind}-drawn"))

    def _search(self, run: Runner, advance: Callable[[int, str], None]) -> None:
        settings = self.settings
        climbs = [(kind, arcs) for kind in self._searched() for arcs in ARC_BUDGETS]
        seconds = settings.seconds and settings.seconds * _SEARCH_SHARE_OF_TIME / max(len(climbs), 1)
        found: Climb
        for found in run(partial(climb, *each, settings.seed, self.steps, seconds) for each in climbs):
            advance(0, "searching")
            name = f"search with {found.most_arcs} arcs, seed {settings.seed}"
            problem = replace(found.best.instance, name=name)
            gap = replace(found.best, instance=problem) if found.best.cause else confirmed(settings, problem)
            self._tallies[found.kind].relations += found.relations
            self._judge(gap, gap.verdict, gap.cause)
            course = {"most_arcs": found.most_arcs, "steps": found.steps, "history": found.history}
            self._climbs.append(self._kept(gap, f"{found.kind}-search-{found.most_arcs}") | course)
        for width in _FAN_WIDTHS if WeightedMinimaxFlow.kind in self._searched() else ():
            gap = fan_gap(width, partial(confirmed, settings))
            self._tallies[gap.instance.kind].relations.update(gap.relations.items())
            self._judge(gap, gap.verdict, gap.cause)
            self._fans.append(_numbers(gap) | {"width": width})

    def _judge(self, gap: Gap, verdict: str, cause: str) -> None:
        """Count the verdict, and save the first instance of each trouble at once."""
        self._verdicts[verdict] += 1
        if verdict not in ("disagree", "inconclusive"):
            return
        key = gap.instance.kind, cause
        if key not in self._findings:
            name = f"{verdict}-{len(self._findings) + 1}"
            self._findings[key] = self._saved(gap.instance, name) | {
                "verdict": verdict,
                "cause": cause,
                "count": 0,
            }
            if cause:
                fails = partial(self._fails, cause)
                self._findings[key] |= self._saved(shrink(gap.instance, fails, seconds=_SHRINK_SECONDS), name)
        self._findings[key]["count"] += 1

    def _fails(self, cause: str, problem: Problem) -> bool:
        with suppress(InvalidProblem):
            return confirmed(self.settings, problem).cause == cause
        return False

    def _saved(self, problem: Problem, name: str) -> dict[str, Any]:
        file = f"{INSTANCES}/{name}.json"
        save(problem, self.folder / file)
        return {"problem": problem.kind, "file": file, "instance": to_dict(problem)}

    def _kept(self, gap: Gap, name: str) -> dict[str, Any]:
        """Save an instance with a wide gap, with the optimum of the problem that the file poses."""
        problem = posed(gap.instance, True) if isinstance(gap.instance, FlowProblem) else gap.instance
        optimum = gap.integer if SUBJECTS[problem.kind].posed_whole else gap.real
        expected = None if optimum is None else Expected(optimum)
        return self._saved(replace(problem, expected=expected), name) | _numbers(gap)

    def summary(self, finished: bool) -> dict[str, Any]:
        settings, findings = self.settings, list(self._findings.values())
        keys = ("problems", "families", "count", "seconds", "size", "lp", "time_limit")
        return {
            "format": FORMAT,
            "kind": "gap",
            "finished": finished,
            "seed": settings.seed,
            "settings": {key: getattr(settings, key) for key in keys} | {"search": self.steps},
            "notes": settings.notes,
            "versions": versions(),
            "replay": _command(settings, self.steps),
            "instances": self._verdicts.total(),
            "verdicts": dict(self._verdicts),
            "problems": {kind: tally.to_dict() for kind, tally in self._tallies.items()},
            "widest": self._widest,
            "search": self._climbs,
            "fans": self._fans,
            "findings": findings,
            "seconds": round(monotonic() - self._started, 3),
        }


def _numbers(gap: Gap) -> dict[str, str | None]:
    numbers = {key: getattr(gap, key) for key in ("integer", "real", "gap", "relative", "bound", "share")}
    return {key: None if value is None else spell(value) for key, value in numbers.items()}

"""Drawing and measuring a study's instances, in this process or in several, always in the same order."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import islice
from math import ceil
from threading import Thread
from typing import Any, TypeAlias, TypeVar

from combinatorial.problems import CheckVertexFlow, Column, FlowProblem, Problem

from ..campaign import Settings
from .measure import integer_gap
from .outcome import Gap
from .tally import Row

T = TypeVar("T")
Runner: TypeAlias = Callable[[Iterable[Callable[[], Any]]], Iterator[Any]]
"""Does the jobs, and gives their outcomes in order. It takes a job only shortly before it is due."""


def confirmed(settings: Settings, problem: Problem) -> Gap:
    """The gap by every method, and by the LP if the study has it."""
    return integer_gap(problem, every_method=True, lp=settings.lp, time_limit=settings.time_limit)


def _row(settings: Settings, kind: str, index: int) -> Row:
    drawn = settings.draw(kind, index)
    problem = drawn.problem
    if isinstance(problem, FlowProblem | CheckVertexFlow) and problem.capacity.first_fraction() is not None:
        problem = replace(problem, capacity=Column(map(ceil, problem.capacity)))
    gap = confirmed(settings, problem)
    return Row(index, drawn.family, drawn.size, replace(gap, checks={}), gap.verdict, gap.cause)


def _rows(settings: Settings, places: list[tuple[str, int]]) -> list[Row]:
    return [_row(settings, *place) for place in places]


def batches(settings: Settings, may_go_on: Callable[[], bool]) -> Iterator[Callable[[], list[Row]]]:
    places, length = settings.places(), 8 if (settings.size or 0) <= 20 else 1
    while batch := list(islice(places, length)):
        yield partial(_rows, settings, batch)
        if not may_go_on():
            return


def _end_with_parent() -> None:
    def watch() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=watch, daemon=True).start()


def _in_order(pool: Executor, ahead: int, jobs: Iterable[Callable[[], T]]) -> Iterator[T]:
    pending: deque[Future[T]] = deque()
    for job in jobs:
        pending.append(pool.submit(job))
        if len(pending) >= ahead:
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


@contextmanager
def runner(workers: int) -> Iterator[Runner]:
    if workers <= 1:
        yield lambda jobs: (job() for job in jobs)
        return
    others = multiprocessing.active_children()
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _end_with_parent) as pool:
        try:
            yield partial(_in_order, pool, 2 * workers)
        except BaseException:  # an interrupt should not wait for a long LP
            for child in multiprocessing.active_children():
                if child not in others:
                    child.terminate()
            raise

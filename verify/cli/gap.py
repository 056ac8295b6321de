"""``crosscheck gap``: the integer optimum against the real one, for a file or as a study."""

import os
import shlex
from collections import Counter
from itertools import count
from pathlib import Path
from textwrap import fill
from typing import Any

import click

from ..text import printable
from . import options
from .interrupts import prompt_interrupts
from .reading import reading_options
from .terminal import WIDTH, Progress, print_json, print_verdict, table

_DEFAULT_HOME = Path("crosscheck-gap")


class _Gap(click.Command):
    """``--problem`` is both a reading flag and a study's. The study's, which repeats, serves both."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.params = [each for each in self.params if each.name != "reading_problem"]

    def invoke(self, ctx: click.Context) -> Any:
        ctx.params["reading_problem"] = None
        return super().invoke(ctx)


@click.command("gap", cls=_Gap, short_help="Integer against real optimum: one instance, or a study.")
@click.argument("file", required=False)
@click.option(
    "--problem",
    "problems",
    multiple=True,
    metavar="NAME",
    help="What to study (repeats; default: all four), or what FILE poses.",
)
@click.option("--count", type=click.IntRange(1), metavar="N", help="Instances of each problem. Default: 200.")
@click.option("--seconds", type=options.Seconds(), metavar="S", help="End the study after about this time.")
@options.seed_option
@click.option("--size", type=click.IntRange(1), metavar="N", help="Vertices or days. Default: small, mixed.")
@click.option("--family", "families", multiple=True, metavar="NAME", help="Repeats. Default: a mix.")
@click.option(
    "--search",
    type=click.IntRange(0),
    metavar="N",
    help="Steps of each search for a wide gap; 0 for none. Default: 600.",
)
@options.workers_option
@click.option("--out", metavar="DIR", help="The study's folder. Default: a new one in crosscheck-gap/.")
@click.option(
    "--method",
    type=click.Choice(["fastest", "all"]),
    help="The exact methods to ask about a FILE. A study asks all.",
)
@options.no_lp_option
@options.time_limit_option
@options.json_option
@reading_options
def command(
    file: str | None,
    problems: tuple[str, ...],
    method: str | None,
    no_lp: bool,
    time_limit: float | None,
    as_json: bool,
    reading: dict[str, Any],
    **study: Any,
) -> int:
    """Compare the optimum in whole numbers with the real one, each confirmed by both sides.

    The problems with such a gap are minimax-flow, weighted-minimax-flow, staffing and check-vertex-flow.
    With a FILE, the flags from --source on supply what it lacks. Without one, this is a study of random
    instances, with a search for the widest gaps.
    """
    if file is None:
        if reading:
            raise click.UsageError("the flags that say how to read a file need a FILE")
        if method == "fastest":
            raise click.UsageError("a study asks every method, so --method fastest needs a FILE")
        return _study(as_json, problems=problems, lp=not no_lp, time_limit=time_limit, **study)
    if given := [key for key, value in study.items() if value not in (None, ())]:
        flag = "family" if given[0] == "families" else given[0]
        raise click.UsageError(f"--{flag} is for a study, and does not go with a FILE")
    if len(set(problems)) > 1:
        raise click.UsageError("a FILE takes one --problem")
    reading |= {"problem": problems[0]} if problems else {}
    with prompt_interrupts():
        return _file(
            file, reading, as_json, every_method=method == "all", lp=not no_lp, time_limit=time_limit
        )


def _file(file: str, reading: dict[str, Any], as_json: bool, **how: Any) -> int:
    from ..formats import load
    from ..formats.errors import located
    from ..formats.source import file_name
    from ..gap.display import as_text, headline
    from ..gap.measure import integer_gap, require_gap
    from ..results import exit_code

    problems = load(file, **reading)
    many = len(problems) > 1
    for number, problem in enumerate(problems, 1):
        with located(f"instance {number}" * many, file_name(file)):
            require_gap(problem)
    verdicts = Counter[str]()
    with Progress(len(problems)) as progress:
        for number, problem in enumerate(problems, 1):
            gap = integer_gap(problem, **how)
            verdicts[gap.verdict] += 1
            progress.clear()
            if as_json:
                print_json(gap.to_dict())
            else:
                click.echo(f"{number}. {headline(gap)}" if many else as_text(gap))
            progress.advance()
    return exit_code(verdicts)


def _new_folder(seed: int) -> Path:
    stem = f"seed-{seed}"[:60]
    folders = (_DEFAULT_HOME / (stem if attempt == 1 else f"{stem}-{attempt}") for attempt in count(1))
    return next(folder for folder in folders if not os.path.lexists(folder))


def _study(as_json: bool, out: str | None, workers: int | None, search: int | None, **choices: Any) -> int:
    from concurrent.futures import BrokenExecutor

    from ..campaign.pool import cores
    from ..gap import tables
    from ..gap.study import DEFAULT_STEPS, Study, plan

    if out == "":
        raise click.UsageError("--out must name the study's folder")
    settings = plan(**choices)
    folder = Path(out) if out else _new_folder(settings.seed)
    study = Study(settings, folder, DEFAULT_STEPS if search is None else search)
    click.echo(f"seed {settings.seed}", err=as_json)
    with Progress(settings.total) as progress:
        for note in settings.notes:
            progress.note(note)
        try:
            summary = study.run(cores() if workers is None else workers, progress.advance)
        except BrokenExecutor:
            progress.note(f"A worker died, so the study in {folder} is unfinished. --workers 0 may show why.")
            return tables.study_code(study.summary(finished=False))
    if as_json:
        failures = [str(folder / each["file"]) for each in summary["findings"] if each["cause"]]
        print_json(summary | {"folder": str(folder), "failures": failures})
    else:
        _print_study(summary, folder)
    return tables.study_code(summary)


def _print_study(summary: dict[str, Any], folder: Path) -> None:
    from ..gap import SUBJECTS, tables
    from ..repeating import as_argument

    def show(*paragraphs: "str | tables.Table") -> None:
        for each in paragraphs:
            if isinstance(each, str) and each:
                click.echo("\n" + fill(each, WIDTH))
            elif not isinstance(each, str) and each.rows:
                click.echo("\n" + table(*each))

    for kind, problem in summary["problems"].items():
        show(f"{kind}. {SUBJECTS[kind].compares}")
        show(*(tables.figures_table(heading, problem[key]) for key, heading in tables.GROUPINGS.items()))
        show(tables.relations_table(problem), tables.one_way_sentence(problem))
    show(tables.search_table(summary), tables.fans_table(summary), tables.overview(summary))
    show(f"{tables.how_often(summary)} A mean is over those with a gap; relative is over the real optimum.")
    for each in summary["findings"]:
        cause = f": {each['cause']}" * bool(each["cause"])
        show(printable(f"{each['verdict'].upper()} {each['problem']}, {each['count']:,} times{cause}"))
        click.echo(printable(f"  replay: {tables.replay(folder, each['file'])}"))
    click.echo("\n" + printable(f"The rows and the widest instances are in {folder}."))
    click.echo(printable(f"To read more: crosscheck report {shlex.quote(as_argument(folder))}"))
    print_verdict(tables.conclusion(summary), tables.study_code(summary))

"""Claims runs and gap studies stored in format 1 must open in every release. Never regenerate the folder."""

import shutil
from pathlib import Path

import verify

STORED = Path(__file__).with_name("format-1")


def test_the_report_shows_both(tmp_path):
    page = verify.write_report(shutil.copytree(STORED, tmp_path / "stored")).read_text(encoding="utf-8")
    assert "min(v_su1, v_tu2)" in page
    assert "wide-gap" in page


def test_their_instances_still_agree():
    problems = [problem for path in STORED.glob("*/*.json") for problem in verify.load(path)]
    assert {problem.kind for problem in problems} == {"check-vertex-flow", "weighted-minimax-flow"}
    assert {verify.check(problem).verdict for problem in problems} == {"agree"}

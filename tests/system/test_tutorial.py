"""Follows docs/tutorial.md. Its commands must print what it shows, and that must be the truth."""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

from support.projects import percell

pytestmark = pytest.mark.slow

PAGE = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text(encoding="utf-8")
NUMBER = re.compile(r"(?<!\w)-?\d[\d,]*(?:\.\d+)?")


def words_and_numbers(line):
    numbers = [float(number.replace(",", "")) for number in NUMBER.findall(line)]
    return re.sub("─+", "", NUMBER.sub("#", line)).split(), numbers


def assert_shown(printed, shown):
    """Learned models differ a little between processors, and so do the numbers."""
    remaining = map(words_and_numbers, printed.splitlines())
    for line in (line for line in shown.splitlines() if line != "..."):
        words, numbers = words_and_numbers(line)
        assert (words, pytest.approx(numbers, rel=0.1)) in remaining, f"{line}\nnot in\n{printed}"


def follow(command, shown, folder):
    """Returns the folder that the reader is then in."""
    program, *arguments = shlex.split(command)
    if program == "cd":
        return folder / arguments[0]
    if program == "rm":
        (folder / arguments[0]).unlink()
        return folder
    as_on_a_terminal = ["--format", "table"] * (arguments[0] == "query")
    done = percell(*arguments, *as_on_a_terminal, cwd=folder, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    assert_shown(done.stdout, shown)
    return folder


def test_the_tutorial(tmp_path):
    folder = tmp_path
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```$", PAGE, re.M | re.S):
        if language == "toml":
            with (folder / "percell.toml").open("a", encoding="utf-8") as project:
                project.write(block)
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            folder = follow(*step.split("\n", 1), folder)

    assert (folder / "report.html").stat().st_size
    planted = pd.read_table(folder / "true_changes.tsv", index_col="protein_id").loc["SIM2907"]
    found = pd.read_csv(folder / "changes.csv", index_col="protein_id").loc["SIM2907"]
    assert planted["regulation_in_minimal"] == "protein_only"
    assert found.log2_fold_change_low < planted.minimal_vs_rich < found.log2_fold_change_high

"""The manual says what the code does."""

import re
import runpy
from pathlib import Path

from percell.config import entries
from percell.config.project import Project
from percell.config.settings import Settings, Table

ROOT = Path(__file__).parents[2]


def test_the_command_reference_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "write_command_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["reference"](), "run `make docs`"


def test_every_key_of_the_project_file_is_documented():
    page = (ROOT / "docs" / "project-file.md").read_text(encoding="utf-8")
    tables = [t for t in vars(entries).values() if isinstance(t, type) and issubclass(t, Table)]
    keys = {key for table in (Project, Settings, *tables) for key in table.model_fields}
    assert keys - set(re.findall(r"`\[*(\w+)", page)) == set()


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", page.read_text(encoding="utf-8"), re.M)
    return {"", *(re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings)}


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("examples/*.md")]:
        for link in re.findall(r"\]\((?!https?:)([^)]+)", page.read_text(encoding="utf-8")):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {link}"
            assert not anchor or anchor in anchors(target), f"{page.name}: {link}"


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"docs/{page.name}" not in readme] == []

"""Write docs/commands.md from the commands' own help."""

from pathlib import Path

from typer.testing import CliRunner

from percell.cli import COMMANDS, app

PAGE = Path(__file__).parents[1] / "docs" / "commands.md"
_HEAD = """# Commands

Generated from `percell COMMAND --help` by `make docs`. [Exit codes](scheduling.md#exit-codes) are
listed with scheduled jobs.
"""


def reference() -> str:
    sections = [_HEAD]
    for name in (command.__name__ for command in COMMANDS):
        text = CliRunner().invoke(app, [name, "--help"], prog_name="percell", terminal_width=100)
        sections.append(f"## {name}\n\n```text\n{text.output}```\n")
    return "\n".join(sections)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")

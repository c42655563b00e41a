"""The command line: each command is one call into the API, imported when it runs."""

import sys

import typer

from percell.cli import documents, jobs, reading, starting
from percell.cli.options import Version
from percell.errors import PercellError
from percell.process import prepare_process

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

COMMANDS = (
    starting.init,
    jobs.run,
    starting.demo,
    starting.inspect,
    jobs.ingest,
    jobs.train,
    jobs.build,
    jobs.test,
    jobs.remove,
    reading.query,
    reading.why,
    reading.export,
    documents.report,
    documents.dashboard,
    documents.docs,
    reading.status,
)
for command in COMMANDS:
    app.command()(command)


@app.callback()
def percell(version: Version = False) -> None:
    """Protein molecules per cell from shotgun proteomics, in a DuckDB file.

    \b
    Example:
      percell init proteome.fasta results/*.pep.xml --total-molecules 5e7
      percell run
    """


def main() -> None:
    prepare_process()
    try:
        app(prog_name="percell")
    except PercellError as error:
        from percell.cli.logs import report_error

        report_error(str(error))
        sys.exit(error.exit_code)

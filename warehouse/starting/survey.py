"""Reading the files that `init` is given, each in the light of the others."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from percell.errors import PercellError
from percell.ingest.base.errors import InputError
from percell.ingest.base.files import stem
from percell.ingest.base.folders import files_in
from percell.ingest.base.reading import Column, Options
from percell.ingest.base.wording import some
from percell.ingest.inspection import Contents, inspect_file
from percell.ingest.searches.folders import choose_tables
from percell.ingest.searches.proposals import Proposal, log_doubt
from percell.ingest.sheets.proposals import Context, known_part, plain_id, propose_table
from percell.ingest.tables.families import bare
from percell.ingest.tables.table import open_table
from percell.job import explaining
from percell.starting.entries import Entry, File
from percell.starting.sheets import adopt_sheet, listed_names

_MOST_CONTAMINANTS = 500
_FEWEST_KNOWN = 0.05  # of the first ids of a table that can be joined
_INPUT = re.compile(
    r"(?i)(?!~\$|readme|licen[cs]e).*\.(tsv|csv|txt|tab|xls[xmb]?|ods|parquet|fasta|fas|faa|fa|fna"
    r"|sf|results|gct|gaf|gmt|sdrf|counts?)(\.(gz|bz2|xz|zip))?"
)
# FragPipe's readers find a label-free design themselves, and protein.fas has only the proteins
# found. MaxQuant's tables of scans are large, and of no use.
_TOOLS_OWN = re.compile(
    r"(?i)(experiment_annotation\.tsv|protein\.fas|allpeptides\.txt|ms\w*scans\.txt"
    r"|matchedfeatures\.txt)(\.gz)?"
)


def survey(paths: list[Path]) -> tuple[list[File], list[str]]:
    """The files with their entries, and lines on those that have none."""
    named = [path for path in paths if not path.is_dir()]
    files = []
    unread: list[str] = []
    for path in named:
        try:
            files.append(_read(path, is_named=True))
        except InputError as error:
            raise PercellError(str(error)) from None
    for folder in (path for path in paths if path.is_dir()):
        files += _in_folder(folder, {file.path.resolve() for file in files}, unread)
    results = [f for f in files if f.is_in("identifications") and _is_known(f) and not f.folder]
    _, needless = choose_tables([file.path for file in results])
    unread += [f"{path} is not read: {reason}." for path, reason in needless.items()]
    files = [file for file in files if file.path not in needless]
    if passed := _settle_unknown(files):
        unread.append(
            f"Tables of no known format beside a search are not read:"
            f" {some(f.path.name for f in passed)}."
            " Name any that belong to `percell init`."
        )
    return [file for file in files if file not in passed], unread


def _is_known(file: File) -> bool:
    return file.seen.format != "unknown"


def _read(path: Path, *, is_named: bool) -> File:
    contents = Contents()
    with explaining(path):
        seen = inspect_file(path, contents=contents)
    file = File(path, seen, contents, Entry(seen.section), is_named)
    is_named_so = any(word in path.name.lower() for word in ("contam", "crap"))
    if seen.section == "proteome" and is_named_so and (seen.proteins or 0) < _MOST_CONTAMINANTS:
        file.entry.keys["contaminants"] = True
        file.entry.doubts.append("It is taken to hold only contaminants, by its name and size.")
    _undo_logarithms(file, {})
    if seen.section == "mrna" and not seen.unit:
        file.entry.keys["unit"] = "relative"
        file.entry.doubts.append(
            'The levels are taken as "relative", not "per_cell" or "read_counts".'
        )
    return file


def _undo_logarithms(file: File, columns: Mapping[str, Column]) -> None:
    """Read the file again, as its channels looked empty without their logarithms."""
    if base := file.seen.log:
        file.entry.keys["log"] = base
        file.entry.doubts.append(log_doubt(base))
        with explaining(file.path):
            file.seen = inspect_file(file.path, Options(columns, log=base), file.contents)


def _in_folder(folder: Path, taken: set[Path], unread: list[str]) -> list[File]:
    """A search's tables, and what else is of use. Unknown tables beside those are the tool's."""
    inside = [path for path in files_in(folder) if path.is_file()]
    chosen, _ = choose_tables(inside, from_folder=True)
    fresh = [path for path in inside if path.resolve() not in taken]
    results = _readable([path for path in fresh if path in chosen], unread)
    searched = [file for file in results if _is_known(file) and file.is_in("identifications")]
    is_read_alike = len({repr(file.entry.keys) for file in searched}) == 1
    for file in searched if len(searched) == len(chosen) and is_read_alike else ():
        file.folder = folder
    homes = {file.path.parent for file in searched}
    rest = [path for path in fresh if path not in chosen and _may_be_side_table(path)]
    apart = _readable([path for path in rest if homes.isdisjoint(path.parents)], unread)
    beside = _readable([path for path in rest if not homes.isdisjoint(path.parents)], [])
    for file in beside:
        file.is_beside_search = True
    if not (files := [*results, *apart, *beside]) and fresh == inside:
        unread.append(f"{folder} holds nothing that percell reads.")
    return files


def _readable(paths: list[Path], unread: list[str]) -> list[File]:
    files = []
    for path in paths:
        try:
            files.append(_read(path, is_named=False))
        except InputError as error:
            unread.append(f"{error} (not read)")
    return files


def _may_be_side_table(path: Path) -> bool:
    """Results that were not chosen are those that another table makes needless."""
    if _TOOLS_OWN.fullmatch(path.name):
        return path.name.lower().startswith("experiment") and _lists_channels(path)
    if not _INPUT.fullmatch(path.name):
        return False
    return not choose_tables([path], from_folder=True)[0]


def _lists_channels(annotation: Path) -> bool:
    with suppress(InputError):
        return open_table(annotation, Options()).find("channel") is not None
    return False


def _settle_unknown(files: list[File]) -> list[File]:
    """Give unknown tables their entries, and list those that may be a tool's own.

    Sheets name the runs, so they come first. Then results, and then what is joined to them.
    """
    unknown = [file for file in files if not _is_known(file)]
    for file in files:
        if file.is_in("samples") or (file in unknown and "peptide" not in file.seen.columns):
            others = [other for other in files if other is not file]
            adopt_sheet(file, {bare(name) for other in others for name in _possible_runs(other)})
    tables = {
        file.path: open_table(file.path, Options()) for file in unknown if not file.is_in("samples")
    }
    unknown = [file for file in unknown if file.path in tables]
    context = Context(listed_names(files), _protein_ids(files) if unknown else set())
    guesses = {path: propose_table(table, context) for path, table in tables.items()}
    has_results = any(f.is_in("identifications") and _is_known(f) for f in files) or any(
        guess.section == "identifications" and ("peptide" in guess.columns or not guess.is_matrix)
        for guess in guesses.values()
    )
    ids = set(context.ids)
    for path, guess in guesses.items():
        if guess.section == "aliases" and ids:
            rows = tables[path].rows(range(len(tables[path].headers)))
            ids |= {plain_id(cell) for _, row in rows for cell in row if cell}
    passed = []
    for file in unknown:
        is_alias = guesses[file.path].section == "aliases"
        known = context.ids if is_alias else ids
        guess = propose_table(tables[file.path], Context(context.names, known, has_results))
        if file.is_beside_search and not guess.is_side_table:
            passed.append(file)
            continue
        _take(file, guess)
        if known and guess.section != "identifications":
            _require_known_ids(file, guess, known)
    return passed


def _possible_runs(file: File) -> list[str]:
    if not _is_known(file):
        names = [stem(file.path), *file.seen.headers]
        with suppress(InputError):
            if run := file.seen.columns.get("run"):
                table = open_table(file.path, Options())
                names += {row[0] or "" for _, row in table.rows([table.one(run)])}
        return names
    runs = (
        name for run in file.contents.runs for name in (run.name or stem(file.path), run.sample)
    )
    return list(filter(None, [*runs, *(c.stated_sample for c in file.contents.channels)]))


def _protein_ids(files: list[File]) -> set[str]:
    ids: set[str] = set()
    for file in files:
        if file.is_in("proteome") and (rows := file.contents.rows) is not None:
            for names in (rows["accession"], rows["other_ids"].combine_chunks().flatten()):
                ids.update(map(plain_id, names.to_pylist()))
    return ids


def _take(file: File, guess: Proposal) -> None:
    keys = {key: getattr(guess, key) for key in ("columns", "unit", "log", "pseudocount")}
    file.entry = Entry(guess.section, {k: v for k, v in keys.items() if v}, guess.doubts)
    if guess.section == "identifications":
        try:
            with explaining(file.path):
                options = Options(guess.columns, log=guess.log)
                file.seen = inspect_file(file.path, options, file.contents)
            _undo_logarithms(file, guess.columns)
        except InputError as error:
            file.leave_out(
                f"with these columns, {error.cause}{f' ({error.place})' * bool(error.place)}."
            )


def _require_known_ids(file: File, guess: Proposal, ids: Collection[str]) -> None:
    column = guess.columns["protein"]
    table = open_table(file.path, Options(), [column])
    if known_part(table, table.one(column), ids) < _FEWEST_KNOWN:
        first = some(table.sample(table.one(column))[:2])
        file.leave_out(
            f"the FASTA lacks its ids, such as {first}. An [[aliases]] table can join them."
        )

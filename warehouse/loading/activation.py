"""Choosing the stored sources that the results are built from."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

from duckdb import DuckDBPyConnection

from percell.config.entries import Samples
from percell.config.project import Project
from percell.config.settings import method_of
from percell.errors import PercellError
from percell.ingest.base.files import stem
from percell.ingest.sheets.run_names import short_name, without_endings
from percell.loading.catalog import Source
from percell.loading.inputs import Input, Listing
from percell.loading.kinds import KINDS
from percell.storage.state import fingerprint
from percell.storage.statements import replace_rows, scalar

Rows = list[tuple[Any, ...]]

# Of the genes that can name a protein: the FASTA's own come first, and a repeat adds nothing.
_HASH_OF_GENES = """
    select hex(sum(hash(protein, gene, is_sure))) from (
        select distinct protein, gene, is_sure
        from raw.genes semi join raw.active_sources using (source_id)
    )
    where protein not in (
        select accession from raw.proteome semi join raw.active_sources using (source_id)
        where kind = 'target' and gene is not null
    )
"""


@dataclass(frozen=True)
class Selection:
    sources: dict[str, Source]  # by the name that the marts give them
    tables: dict[str, Rows]  # what the project file says, as the rows of raw tables
    replaced: list[Source]  # other versions of the chosen files
    retired: list[Source]  # of files that the project no longer names
    digest_rule: str
    by_content: dict[str, str] = field(default_factory=dict)  # versions, known once it is stored

    def of_kind(self, kind: str) -> list[Source]:
        return [source for source in self.sources.values() if source.kind == kind]

    def store(self, connection: DuckDBPyConnection) -> None:
        for table, rows in self.tables.items():
            replace_rows(connection, table, rows)
        self.by_content["raw.genes"] = fingerprint(scalar(connection, _HASH_OF_GENES))

    def versions(self) -> dict[str, str]:
        """For each raw table, a text that changes when what models see of it does.

        A source's identifications and their peptides' ids never change, and reach the models by
        way of int_runs. So those tables have no version, and one more run outdates no other.
        """
        active = list(zip(self.sources.values(), self.tables["raw.active_sources"], strict=True))
        versions = {table: fingerprint(rows) for table, rows in self.tables.items()}
        for name, kind in KINDS.items():
            versions[kind.table] = fingerprint([row for s, row in active if s.kind == name])
        del versions["raw.identifications"]
        everything = versions.pop("raw.active_sources")
        of_any_file = ["raw.sources", "raw.runs", "raw.channels", "raw.skipped_rows"]
        versions |= dict.fromkeys(of_any_file, everything)
        versions["raw.digest"] = fingerprint(versions["raw.proteome"], self.digest_rule)
        derived = ["raw.peptides", "raw.peptide_matches"]
        return versions | self.by_content | dict.fromkeys(derived, versions["raw.digest"])


def select_sources(listing: Listing, stored: list[Source]) -> Selection:
    project, inputs = listing.project, listing.inputs(stored)
    for wanted in inputs:
        if not wanted.source and KINDS[wanted.kind].is_essential:
            raise PercellError(f"nothing can be built until {wanted.path} is loaded")
    pairs = [(wanted, wanted.source) for wanted in inputs if wanted.source]
    labels, names = _labels([w for w, _ in pairs]), _names([w for w, _ in pairs])
    sheets = _library_sheets(project, pairs)
    active = [
        (*_active_row(*pair, *named), sheets.get(dict(pair[0].entry).get("sample_sheet")))
        for pair, *named in zip(pairs, labels, names, strict=True)
    ]
    chosen = {source for _, source in pairs}
    files = {(source.kind, source.path) for source in chosen}
    levels = [
        (s.source_id, s.kind, s.path, s.pattern, s.format)
        for s in sorted(chosen, key=lambda source: source.source_id)
        if s.kind in ("mrna", "references", "standards")
    ]
    return Selection(
        dict(zip(labels, (source for _, source in pairs), strict=True)),
        {"raw.active_sources": active, "raw.level_sources": levels} | _listed(project),
        [s for s in stored if s not in chosen and (s.kind, s.path) in files],
        [s for s in stored if (s.kind, s.path) not in files],
        project.settings.digest_rule.key,
    )


def _active_row(wanted: Input, source: Source, label: str, name: str) -> tuple[Any, ...]:
    given = dict(wanted.entry)
    unit = given.get("unit") or (None if wanted.kind == "standards" else source.unit or "relative")
    log_base = math.e if given.get("log") == "e" else given.get("log")
    tied_to = given.get("sample"), given.get("condition")
    undone = given.get("scale", 1), log_base, given.get("pseudocount", 0)
    return source.source_id, label, name, *tied_to, unit, *undone


def _library_sheets(project: Project, pairs: list[tuple[Input, Source]]) -> dict[str | None, int]:
    """The source of each `sample_sheet`, as an [[mrna]] entry writes it."""
    read = {project.resolve(w.path).resolve(): s for w, s in pairs if w.kind == "libraries"}
    sheets: dict[str | None, int] = {}
    for sheet in filter(None, (entry.sample_sheet for entry in project.mrna)):
        if not (source := read.get(project.resolve(sheet).resolve())):
            raise PercellError(f"{project.file}: sample_sheet: '{sheet}' must name one file")
        sheets[sheet] = source.source_id
    return sheets


def _labels(inputs: list[Input]) -> list[str]:
    """A source goes by its path. One file read several ways gets a suffix for each."""
    uses = Counter(wanted.path for wanted in inputs)
    labels, seen = [], Counter[str]()
    for wanted in inputs:
        given = dict(wanted.entry)
        suffix = given.get("name") or given.get("sample") or wanted.kind
        label = wanted.path if uses[wanted.path] == 1 else f"{wanted.path} [{suffix}]"
        seen[label] += 1
        labels.append(label if seen[label] == 1 else f"{label} {seen[label]}")
    return labels


def _names(inputs: list[Input]) -> list[str]:
    """The entry's name, or the file's without endings, with as many folders as set it apart."""
    folders = defaultdict(set)
    for wanted in inputs:
        folders[wanted.kind, stem(wanted.path)].add(PurePosixPath(wanted.path).parent.parts)
    names = []
    for wanted in inputs:
        rivals, depth = folders[wanted.kind, stem(wanted.path)], 0
        while len({parts[::-1][:depth] for parts in rivals}) < len(rivals):
            depth += 1
        parts = PurePosixPath(wanted.path).parent.parts[::-1][:depth][::-1]
        names.append(dict(wanted.entry).get("name") or "/".join([*parts, stem(wanted.path)]))
    return names


def _listed_run(entry: Samples, run: str) -> tuple[Any, ...]:
    name = without_endings(run)
    fraction = {"fractions": name, "injections": "1", None: None}[entry.runs_are]
    return name, entry.sample or short_name(run), entry.condition, bool(entry.sample), fraction


def _listed(project: Project) -> dict[str, Rows]:
    asked, scalings = project.comparisons, project.settings.scalings.items()
    complexes: Rows = []
    for listed in project.complexes:
        copies = listed.members if isinstance(listed.members, dict) else {}
        members = enumerate(dict.fromkeys(listed.members), 1)
        complexes += [(listed.name, member, i, copies.get(member)) for i, member in members]
    return {
        "raw.listed_samples": [_listed_run(e, run) for e in project.samples for run in e.runs],
        "raw.comparisons": [
            (c.label, c.a, c.b, c.attribute, c.study, c.kind, c.per_cell) for c in asked
        ],
        "raw.compared_levels": [(c.label, *level) for c in asked for level in c.levels.items()],
        "raw.adjustments": [(c.label, *term) for c in asked for term in c.adjustments.items()],
        "raw.scalings": [(study, method_of(way)) for study, way in scalings if study is not None],
        "raw.scaling_proteins": [
            (name, study) for study, way in scalings if isinstance(way, list) for name in way
        ],
        "raw.complexes": complexes,
    }

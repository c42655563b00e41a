"""A guess at the columns of search results of no known format, from headers and first rows."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from statistics import median

from percell.ingest.base.files import run_name
from percell.ingest.base.kits import label_in
from percell.ingest.base.reading import Column
from percell.ingest.base.wording import some
from percell.ingest.searches.screening import HIGHEST_LOGARITHM, likely_base
from percell.ingest.tables import families
from percell.ingest.tables.families import Family, bare, numbers, one, positive, words, written
from percell.ingest.tables.names import key
from percell.ingest.tables.table import Table, listed

# For each role, patterns for the letters and digits of its header, the surest first.
_HEADERS = {
    "peptide": (
        "(stripped|plain|base|pep)?(peptide|sequence|seq|peptidesequence|peptideseq)",
        ".*(peptide|sequence|peptidoform)|(eg)?precursor(id)?",
    ),
    "modified_peptide": ("(eg|peptide)?(mod|modified|full)(peptide|sequence|seq)(sequence|name)?",),
    "charge": ("z|(precursor|assumed|fg)?charge(state)?",),
    "spectrum": ("spectrum(id|title)?|scan(num|number|nr|id)?|dtafilename|specid|psmid", "index"),
    "rank": ("(hit|psm)?rank",),
    "run": (
        "(ms)?run(id|name)?|(raw|spectrum|spec|source|r|data)?file(name)?",
        "replicatename|sample(id|name)?|experiment",
        "replicate",
    ),
    "protein": (
        "leadingrazorprotein|majorityproteinids|(pg)?proteingroups?",
        "(master|pg)?(protein)?accessions?(number)?|prot(eins?)?(ids?)?|orf|uniprot(id)?|entry",
        "(leading)?proteins?(names?)?|(gene|transcript|locus)s?(id|names?|tag|symbol)?|id|name",
    ),
    "spectral_count": (
        "(total)?(spectral|spectrum|spectra|spec|psm|msms)counts?|spc|n?psms|spectra",
    ),
    "intensity": (
        "(precursor|peptide|protein|total|peak|ms1|fg|raw|summed)?(intensity|area|quantity)(ms1)?",
        "norm(ali[sz]ed)?(intensity|area)|precursornormalised|totalareafragment",
        "(max)?lfq(intensity)?|pg(quantity|maxlfq)|ibaq|top3",
    ),
    "retention_time": ("rt(min|sec)?|(best)?retentiontime(min|sec)?",),
    "protein_q_value": ("(protein|pg)(group)?(qvalue|qval|fdr)",),
    "q_value": ("(psm|spectrum)?q(value|val)|fdr", "(?!.*(protein|pg|gg)).*qvalue"),
    "pep": ("pep|posteriorerrorprob(ability)?",),
    "e_value": ("(spec)?evalue|expect(ation)?",),
    "score": ("score|xcorr|hyperscore",),
    "decoy": ("(is)?decoy|reverse",),
    "contaminant": ("(is|potential)?contaminant",),
    "protein_probability": ("proteinprob(ability)?",),
}
# These must pass as well as the run's own.
_STUDY_WIDE = {"q_value": "(global|lib)qvalue", "protein_q_value": "(global|lib)pgqvalue"}
_MEASURES = ("spectral_count", "intensity")
_CONFIDENCE = ("q_value", "pep", "e_value", "score")
_NUMERIC = (*_MEASURES, *_CONFIDENCE, "rank", "retention_time", "protein_q_value")
_OF_PEPTIDES = ("modified_peptide", "charge", "spectrum", "rank", "retention_time", *_CONFIDENCE)
_KIND = r"(?:(?:max.?lfq|lfq|razor|total|unique|normali[sz]ed|raw|precursor|peak|ms1|pg|pep|eg).?)*"
_OF_RUNS = {
    "intensity": rf"{_KIND}(?:intensity|area|abundances?|quantity|ibaq|top.?3|(?:max)?lfq)",
    "spectral_count": rf"{_KIND}(?:(?:spec(?:tral|trum)?|psm|ms.?ms).?counts?|spc|psms|spectra)",
}
# The `words` of columns of numbers that are no run's.
_NO_RUN = re.compile(
    r"(.* )?(mass|mw|m ?z|kda|da|ppm|length|score|coverage|charges?|peptides|proteins|sequences"
    r"|cleavages|position|start|end|ids?|index|probability|[pq] ?val(ue)?|fdr|padj|ratio|fold"
    r"|log2? ?fc|rt|retention|time|mobility|ccs|proteotypic|cv|stdev|error|calc|pi|aas|number)"
    r"( [a-z]+)*"
    r"|total|sum|mean|average|median|(n|num|avg|sd) .*|[a-z] count|x|unnamed \d+|"
)
_AVERAGE = re.compile(r"\b(mean|average|median)\b")
_SUMMARY = re.compile(r"peptides|total|sum|mean|average|median|(count|ratio|cv|rank)( .*)?")
_NO_CHANNEL = re.compile(r"(?i)ratio|count|mass|noise|snr|resolution|ppm|score|prob|time|\bcv\b")
_PEPTIDE = re.compile(r"[\W_]*(\w\.)?[\W_]*[A-Za-z](.*[A-Z]){3}.*")
_RESIDUES = re.compile(r"_?([A-Z-]\.)?([AC-IK-NP-TVWY]|\[.*?\]|\(.*?\)){7,60}(\.[A-Z-])?_?")
_USUAL_COUNT = 200  # the median of spectral counts is below it, and that of intensities above


@dataclass
class Proposal:
    section: str  # the project file's table
    columns: dict[str, Column]
    unit: str | None = None
    log: int | None = None
    pseudocount: int | None = None
    doubts: list[str] = field(default_factory=list)  # choices that the file does not settle
    is_matrix: bool = False  # no header says what its numbers are
    is_side_table: bool = False  # surely so, and no by-product of a search


def propose(table: Table) -> tuple[str, dict[str, Column]]:
    """The section "identifications" and `columns` for it, if the table may hold any."""
    found = propose_results(table)
    return (found.section, found.columns) if found else ("", {})


def propose_results(table: Table, names: Collection[str] = ()) -> Proposal | None:
    """`names` are the `bare` names of runs that a sample sheet lists."""
    found = roles(table)
    free = [c for c in range(len(table.headers)) if c not in found.values()]
    free = [c for c in free if numbers(table, c) is not None and table.headers[c]]
    if "peptide" in found:
        unused = [role for role in _CONFIDENCE if role in found][1:]  # only the best is used
    else:
        if "q_value" in found:
            found.setdefault("protein_q_value", found["q_value"])
        unused = list(_OF_PEPTIDES)
        if "protein" not in found and numbers(table, 0) is None and 0 not in found.values():
            found["protein"] = 0
        if "protein" not in found:
            return None
    columns: dict[str, Column] = {r: one(table, c) for r, c in found.items() if r not in unused}
    for role, pattern in _STUDY_WIDE.items():
        more = [one(table, c) for c in free if re.fullmatch(pattern, key(table.headers[c]))]
        if more and role in columns:
            columns[role] = [one(table, found[role]), *more]
    guess = Proposal("identifications", columns)
    if channels := _channels(table, free):
        columns["channels"] = written(table, channels)
        if (plex := table.find("plex", "mixture")) is not None:
            columns.setdefault("run", one(table, plex))
        guess.doubts.append(
            f"These {len(channels)} columns are taken for the labels of multiplexed samples:"
            f" {some(table.headers[column] for column in channels)}."
        )
    elif not {"run", "spectrum"} & columns.keys() or _is_row_number(table, found):
        _spread(table, free, names, guess)
    elif not columns.keys() & {*_MEASURES, "spectrum"}:
        _take_value(table, free, guess)
    if not columns.keys() & {*_MEASURES, "channels"}:
        if "peptide" not in found:
            return None
        if "spectrum" not in columns:
            guess.doubts.append(
                "No column of spectra, counts or intensities was found, so each row counts as one"
                " spectrum."
            )
    if "intensity" in columns and not guess.log and _is_around_zero(table, columns["intensity"]):
        guess.log = 2
        guess.doubts.append("Some numbers are negative, so all are taken for logarithms to base 2.")
    if "score" in columns:
        guess.doubts.append(
            f"A higher {columns['score']!r} is taken to be better."
            f" It sets the FDR if there are decoys; remove `score` if the table is filtered"
            f" already."
        )
    return guess


def roles(table: Table) -> dict[str, int]:
    """The place of each role that has a single column."""
    found: dict[str, int] = {}
    keys = [key(header) for header in table.headers]
    for role, patterns in _HEADERS.items():
        fitting = (
            column
            for pattern in map(re.compile, patterns)
            for column, name in enumerate(keys)
            if pattern.fullmatch(name)
            and column not in found.values()
            and _suits(table, column, role)
        )
        if (column := next(fitting, None)) is not None:
            found[role] = column
    if "peptide" not in found:
        free = (c for c in range(min(len(keys), 50)) if c not in found.values())
        if (column := next((c for c in free if _looks_digested(table, c)), None)) is not None:
            found = {"peptide": column} | found
    return found


def run_columns(table: Table, columns: Iterable[int]) -> list[int]:
    """Those whose header may be a run's, and whose numbers are on the scale of the others."""
    said = {column: words(run_name(table.headers[column])) for column in columns}
    named = [c for c in said if not (_NO_RUN.fullmatch(said[c]) or _AVERAGE.search(said[c]))]
    middles = {c: median(values) for c in named if (values := positive(table, [c]))}
    if not middles:
        return []
    usual = sorted(middles.values())[len(middles) // 2]
    return [c for c in named if 1e-3 < middles.get(c, usual) / usual < 1e3]


def log_doubt(base: int) -> str:
    return f"Its intensities look like logarithms, and their base is taken to be {base}."


def _suits(table: Table, column: int, role: str) -> bool:
    cells = table.sample(column)
    if role in ("peptide", "modified_peptide"):
        return _mostly(_PEPTIDE, table, column)
    if role in _NUMERIC:
        return numbers(table, column) is not None
    if role == "run":  # a column of measurements may be headed "Sample" too
        return numbers(table, column) is None or len(set(cells)) < max(len(cells) / 2, 2)
    if role == "protein" and key(table.headers[column]) in ("id", "proteins", "proteingroup"):
        return numbers(table, column) is None
    return True


def _mostly(pattern: re.Pattern[str], table: Table, column: int) -> bool:
    cells = table.sample(column)
    return sum(len(c) < 150 and bool(pattern.fullmatch(c)) for c in cells) > 0.8 * len(cells)


def _looks_digested(table: Table, column: int) -> bool:
    """Stretches of one length are windows or termini."""
    cells = table.sample(column)
    return _mostly(_RESIDUES, table, column) and (len(cells) < 10 or len(set(map(len, cells))) > 1)


def _is_row_number(table: Table, found: dict[str, int]) -> bool:
    """Whether what passed for the spectrum may only count the rows of a wide table."""
    return "run" not in found and key(table.headers[found["spectrum"]]) == "index"


def _channels(table: Table, free: list[int]) -> list[int]:
    """The columns of labels. Bare numbers from 113 to 135 may be samples, so those need a kit."""
    sets: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for column in free:
        if (found := label_in(table.headers[column])) and not _NO_CHANNEL.search(found[1]):
            sets[found[1]][found[0]] = column
    kits = [labels for labels in sets.values() if len(labels) > 1]
    if not kits or _has_numbered_runs(table, free, kits[0]):
        return []
    return [column for labels in kits for column in labels.values()]


def _has_numbered_runs(table: Table, free: list[int], labels: dict[str, int]) -> bool:
    """Whether other columns are named like these labels, but for their numbers or words."""
    if any(label[-1] in "NC" for label in labels):
        return False
    shapes = {_shape(table.headers[column]) for column in labels.values()}
    others = (table.headers[column] for column in free if column not in labels.values())
    is_kit = len(labels) > 3 or not next(iter(labels)).isdigit()
    return not is_kit or any(_shape(name) in shapes and not label_in(name) for name in others)


def _take_value(table: Table, free: list[int], guess: Proposal) -> None:
    """In a long table, the measure may go by a vaguer name."""
    for column in free:
        if re.search(
            r"intens|abund|quant|area|signal|^value$|^counts?$", key(table.headers[column])
        ):
            guess.columns[_measure_of(table, [column], guess)] = one(table, column)
            return


def _spread(table: Table, free: list[int], names: Collection[str], guess: Proposal) -> None:
    """Take a column for each run, where the table has such, in place of its totals."""
    columns = guess.columns
    chosen: dict[str, Family] = {}
    for role, measure in _OF_RUNS.items():
        fitting = [_of_runs(f, names) for f in families.by_measure(table, free, measure)]
        fitting = [f for f in fitting if len(f.runs) > (role in columns and not _named(f, names))]
        fitting.sort(key=lambda f: (-_named(f, names), _is_derived(f), -len(f.runs)))
        if fitting:
            chosen[role] = fitting[0]
        if others := [family.measure for family in fitting[1:]]:
            guess.doubts.append(
                f"Its columns of {fitting[0].measure!r} are read, not those of"
                f" {some(map(repr, others))}."
            )
    if not chosen and (family := _matrix(table, free, names, guess)):
        chosen[_measure_of(table, list(family.runs), guess)] = family
        guess.is_matrix = True
    if not chosen:
        return
    if len({frozenset(family.runs.values()) for family in chosen.values()}) > 1:
        guess.doubts.append(
            "Its counts and intensities name different runs, so only the intensities are read."
        )
        del chosen["spectral_count"]
    for role in (*_MEASURES, "spectrum"):
        if (total := columns.pop(role, None)) and role not in (*chosen, "spectrum"):
            guess.doubts.append(f"{total!r} is not read, since it is one number for all runs.")
    columns |= {role: written(table, family.runs, family) for role, family in chosen.items()}
    if any(
        re.match(r"(?i)[LH]\b|reporter|tmt|1[23]\d[NC]\b", run)
        for f in chosen.values()
        for run in f.runs.values()
    ):
        guess.doubts.append(
            "Some columns look like labelled channels. If so, name those of one plex as `channels`."
        )


def _matrix(
    table: Table, free: list[int], names: Collection[str], guess: Proposal
) -> Family | None:
    """The columns that the sheet names, with their like; or else all that may be runs."""
    possible = run_columns(table, free)
    named = [
        f
        for f in families.by_names(table, free, names)
        if not _NO_RUN.fullmatch(f.measure) or not f.measure
    ]
    if named and (len(named[0].runs) > 1 or len(possible) < 2):
        family = named[0]
        shapes = {_shape(table.headers[c]) for c in family.runs}
        more = [c for c in possible if c not in family.runs]
        alike = {c: table.headers[c] for c in more if _shape(table.headers[c]) in shapes}
        if left := [table.headers[c] for c in more if c not in alike]:
            guess.doubts.append(f"Columns that the sheet does not name are not read: {some(left)}.")
        return Family(family.before, family.after, dict(sorted((family.runs | alike).items())))
    if len(possible) < 2 or "spectrum" in guess.columns:
        return None
    headers = {column: table.headers[column] for column in possible}
    if total := guess.columns.get("intensity"):
        guess.doubts.append(
            f"It is read as one run, by {total!r}."
            f" If these columns are runs, list them as `intensity`: {some(headers.values())}."
        )
        return None
    doubt = f"These {len(headers)} columns are taken for runs: {some(headers.values())}."
    if left := [table.headers[column] for column in free if column not in headers]:
        doubt += f" These are not: {some(left)}."
    guess.doubts.append(doubt)
    return Family("", "", headers)


def _measure_of(table: Table, columns: list[int], guess: Proposal) -> str:
    values = positive(table, columns)
    if families.are_whole(values) and median(values) < _USUAL_COUNT:
        guess.doubts.append(
            "Its numbers are small and whole, so they are taken for spectral counts."
            " If not, write `intensity` for `spectral_count`."
        )
        return "spectral_count"
    if values and values[-1] < HIGHEST_LOGARITHM and values[len(values) // 10] > values[-1] / 6:
        guess.log = likely_base(median(values))
        guess.doubts.append(log_doubt(guess.log))
    return "intensity"


def _is_around_zero(table: Table, column: Column) -> bool:
    columns = [place for each in listed(column) for place in table.resolve(each)][:50]
    values = [value for place in columns for value in numbers(table, place) or ()]
    return len({v for v in values if v < 0}) > 2 and max(values) < HIGHEST_LOGARITHM


def _of_runs(family: Family, names: Collection[str]) -> Family:
    runs = {
        column: run
        for column, run in family.runs.items()
        if bare(run) in names or not _SUMMARY.fullmatch(words(run))
    }
    return Family(family.before, family.after, runs)


def _named(family: Family, names: Collection[str]) -> int:
    return sum(bare(run) in names for run in family.runs.values())


def _is_derived(family: Family) -> tuple[bool, ...]:
    """A plain sum is the best measure, and one of unique peptides alone the worst."""
    return tuple(
        word in family.measure for word in ("unique", "top", "ibaq", "lfq", "total", "norm")
    )


def _shape(header: str) -> str:
    return re.sub(r"\d+", "0", header)

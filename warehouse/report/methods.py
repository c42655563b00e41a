"""A paragraph for a paper's methods, from the settings and designs of the last build."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from duckdb import DuckDBPyConnection

from percell.storage.names import our_relations
from percell.storage.statements import column, scalar

_BASES = {
    "ions": "Protein quantities were estimated from the log2 intensities of peptide ions unique to"
    " a protein group, by a robust fit of ion and protein effects.",
    "proteins": "Protein quantities were the protein intensities of the search results.",
    "peptides": "Protein quantities were the summed intensities of each protein's peptides.",
    "spectra": "Proteins were quantified by spectral counts.",
}
_SCALINGS = {
    "steady": "Samples were normalised by the proteins that vary least between them.",
    "total": "Samples were normalised by their total signal.",
    "proteins": "Samples were normalised by chosen reference proteins.",
    "none": "Samples were not normalised.",
}
_TESTS = {
    "intensity": "Changes in intensity were tested by a linear model with empirical Bayes"
    " moderation (Smyth 2004, Stat Appl Genet Mol Biol 3:3). Missing values entered the test as"
    " evidence of low abundance, by a detection curve (after Li, Cobbold and Smyth 2025).",
    "counts": "Changes in spectral counts were tested by a negative binomial quasi-likelihood"
    " F-test (Lund et al. 2012, Stat Appl Genet Mol Biol 11:8).",
}
_ROLES = {
    "adjust_for": "adjusted for {}",
    "covariates": "fitted with a linear term for {}",
    "subject": "fitted with {} as a random effect",
}
_AMOUNTS = {
    "response_ibaq": "iBAQ (Schwanhäusser et al. 2011, Nature 473:337) corrected for each peptide's"
    " predicted response",
    "ibaq": "iBAQ (Schwanhäusser et al. 2011, Nature 473:337)",
    "apex": "APEX (Lu et al. 2007, Nat Biotechnol 25:117)",
    "top3": "Top3 (Silva et al. 2006, Mol Cell Proteomics 5:144)",
    "tpa": "the total protein approach (Wiśniewski et al. 2012, Mol Syst Biol 8:611)",
    "nsaf": "NSAF (Zybailov et al. 2006, J Proteome Res 5:2339)",
    "intensity": "the protein values of the search results",
}
_TOTALS = {
    "molecules": "a given number of protein molecules per cell",
    "protein_mass": "a given mass of protein per cell",
    "ruler": "the histone ruler (Wiśniewski et al. 2014, Mol Cell Proteomics 13:3497)",
}
_REGULATION = (
    "Changes in mRNA were tested by the same design and moderation, on log2 levels normalised by"
    " median ratios. Genes were classed by one-sided t-tests of their changes in protein and mRNA,"
    " at a false discovery rate of 5%. The share of protein changes that mRNA explains is corrected"
    " for the replicates' noise, and is a lower bound."
)

Settings = dict[str, dict[str | None, list[str]]]  # values by name, and by what they apply to


def methods_text(connection: DuckDBPyConnection) -> str | None:
    """None for a file that an earlier release built."""
    if "marts.settings" not in our_relations(connection):
        return None
    settings: Settings = defaultdict(lambda: defaultdict(list))
    for name, applies_to, value in connection.execute(
        "from marts.settings order by all"
    ).fetchall():
        settings[name][applies_to].append(value)
    version = "".join(f" {number}" for number in settings["percell_version"][None])
    sentences = [f"Search results were analysed with percell{version}."]
    for part in (_identification, _quantities, _channels, _changes, _amounts):
        sentences += part(connection, settings)
    return " ".join(sentences)


def _identification(connection: DuckDBPyConnection, settings: Settings) -> Iterator[str]:
    files = column(connection, "select source from marts.sources where kind = 'identifications'")
    filtered = settings["max_psm_q_value"]
    if filtered:
        rate = _percent(next(iter(filtered.values()))[0])
        where = "" if len(filtered) == len(files) else f" in {len(filtered)} of {len(files)} files"
        yield f"Identifications{where} were filtered at a false discovery rate of {rate}."
    if len(filtered) < len(files):
        yield f"{'The others' if filtered else 'Identifications'} were taken as already filtered."
    by_probability, by_q_value = connection.execute(
        "select count(protein_probability), count(protein_q_value) from marts.protein_abundance"
    ).fetchall()[0]
    if by_probability and (least := settings["min_protein_probability"][None]):
        yield f"Proteins needed a probability of at least {least[0]}."
    elif by_q_value:
        rate = _percent(settings["max_protein_q_value"][None][0])
        yield f"Proteins were filtered at a false discovery rate of {rate}."


def _quantities(connection: DuckDBPyConnection, settings: Settings) -> Iterator[str]:
    studies = defaultdict(list)
    # Without a FASTA, peptides are summed. Only they give a Top3.
    query = """
        select study, if(basis = 'proteins' and bool_or(has_top3), 'peptides', basis)
        from (select distinct study, sample_id, basis from marts.protein_quantities)
        left join (
            select sample_id, count(top3) > 0 as has_top3 from marts.protein_abundance group by all
        ) using (sample_id)
        group by study, basis order by study"""
    for study, basis in connection.execute(query).fetchall():
        scaling = (_SCALINGS[method] for method in settings["scale_by"][study])
        studies[" ".join([_BASES[basis], *scaling])].append(study)
    for text, names in studies.items():
        yield text if len(studies) == 1 else f"In {_listed(names)}: {text}"


def _channels(connection: DuckDBPyConnection, settings: Settings) -> Iterator[str]:
    [(n_plexes, has_references)] = connection.execute(
        "select count(distinct plex), bool_or(role = 'reference') from marts.channels"
    ).fetchall()
    if n_plexes:
        yield (
            "In labelled samples, proteins were inferred once for each plex, and the intensities"
            " of an ion's spectra were summed in each channel."
        )
    if n_plexes > 1 and has_references:
        yield (
            "Quantities were normalised across plexes by the reference channels, which entered the"
            " tests as samples of a group of their own."
        )


def _changes(connection: DuckDBPyConnection, settings: Settings) -> Iterator[str]:
    tested = connection.execute(
        """
        select comparison, min(basis) = 'spectra', bool_or(is_per_cell)
        from (select distinct comparison from marts.protein_changes where p_value is not null)
        join marts.comparison_sides using (comparison)
        join (select distinct study, basis from marts.protein_quantities) using (study)
        group by comparison order by comparison"""
    ).fetchall()
    if not tested:
        return
    yield from sorted(
        {_TESTS["counts" if is_counted else "intensity"] for _, is_counted, _ in tested}
    )
    designs = defaultdict(list)
    for comparison, _, is_per_cell in tested:
        terms = [
            words.format(_listed(names))
            for role, words in _ROLES.items()
            if (names := settings[role][comparison])
        ]
        designs[" and ".join(["made in molecules per cell"] * is_per_cell + terms)].append(
            comparison
        )
    for design, names in designs.items():
        subject = f"The comparison{'s' * (len(names) > 1)} {_listed(names)}"
        verb = "were" if len(names) > 1 else "was"
        yield f"{subject} {verb} {design or 'adjusted for no covariate'}."
    yield (
        "P-values were adjusted within each comparison (Benjamini and Hochberg 1995, J R Stat Soc B"
        " 57:289)."
    )
    if scalar(connection, "select count(regulation) from marts.regulation"):
        yield _REGULATION


def _amounts(connection: DuckDBPyConnection, settings: Settings) -> Iterator[str]:
    query = "select distinct amount_method from marts.protein_abundance where amount > 0 order by 1"
    if methods := column(connection, query):
        yield f"Molar amounts were estimated by {_listed((_AMOUNTS[m] for m in methods), 'or')}."
    units = column(connection, "select distinct unit from marts.standard_accuracy")
    if units:
        yield "They were calibrated on standards of known amount."
    if "per_cell" not in units and scalar(connection, "select 1 from marts.cell_sizes limit 1"):
        yield f"They were scaled to copies per cell by {_TOTALS[settings['total_from'][None][0]]}."


def _percent(fraction: str) -> str:
    return f"{100 * float(fraction):g}%"


def _listed(items: Iterable[str], word: str = "and") -> str:
    *first, last = items
    return f"{', '.join(first)} {word} {last}" if first else last

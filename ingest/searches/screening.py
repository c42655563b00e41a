"""Checks of a file's stored records for numbers that are no plain measurements of one protein."""

import re
from collections import defaultdict

from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.searches.modifications import leave_out_labels

HIGHEST_LOGARITHM = 50  # to base 2, of any instrument's intensity
_LOOKED_AT = 100_000  # values
_ACCESSION = re.compile(
    r"((sp|tr)[|.])?([OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d([A-Z][A-Z\d]{2}\d){1,2}|ENS[A-Z]*[GP]\d{11})\b.*"
)
TRANSPOSED = (
    "Its columns may be proteins, and its rows samples. If so, transpose it: percell needs a row"
    " for each protein."
)


def screen(destination: Destination, options: Options, summary: Summary) -> None:
    leave_out_labels(destination, summary)
    if summary.kit or summary.columns.get("intensity") or not summary.columns:
        _leave_out_filled_gaps(destination, summary)
        if options.log:
            _judge_centred_logarithms(destination, summary, options.log)
        else:
            _leave_out_logarithms(destination, summary)
    if summary.columns and "peptide" not in summary.columns:
        _give_groups_their_own_leaders(destination)
    if are_proteins(
        [*summary.columns.get("intensity", ()), *summary.columns.get("spectral_count", ())]
    ):
        summary.notes.append(TRANSPOSED)


def are_proteins(headers: list[str]) -> bool:
    return sum(bool(_ACCESSION.fullmatch(name)) for name in headers) > max(len(headers) / 2, 2)


def likely_base(middle: float) -> int:
    """Of logarithms with this median: intensities lie around 2^25, which is 10^7.5."""
    return 2 if middle > 11 else 10


def _leave_out_logarithms(destination: Destination, summary: Summary) -> None:
    """Plain intensities span decades, so the weak ones lie far below the highest."""
    [(n, highest, (low, middle), n_fractions)] = destination.fetch(
        "select count(*), max(intensity), coalesce(quantile_cont(intensity, [0.1, 0.5]), [0, 0]),"
        " count_if(intensity % 1 > 0)"
        f" from ({_values(destination, summary)} limit {_LOOKED_AT})"
    )
    if n < 10 or highest >= HIGHEST_LOGARITHM:
        return
    if low > highest / 6 and highest > 3 and n_fractions > n / 2:
        summary.log = likely_base(middle)
        _drop(destination, summary, "true", "a logarithm")
        summary.notes.append(
            f"Its intensities look like logarithms, as none is above {highest:.3g}, so they give no"
            f" quantities or changes. Set `log = {summary.log}` for the file, or the base it has."
        )
    elif n > 20:
        summary.notes.append(
            f"No intensity is above {highest:.3g}. If they are logarithms, all quantities and"
            " changes will be wrong: set `log` for the file."
        )


def _judge_centred_logarithms(destination: Destination, summary: Summary, base: int | str) -> None:
    """Those around 0 have lost the protein's abundance, and z-scores the size of its change too."""
    values = f"""
        select coalesce(peptide, protein) as id,
            ln(intensity) / {1 if base == "e" else f"ln({base})"} as written
        from ({_values(destination, summary)} limit {_LOOKED_AT})
    """
    [(n_ids, is_centred, is_standardised)] = destination.fetch(f"""
        select count(*), abs(median(mean)) < 1 and min(lowest) < 0, avg(is_z::integer) > 0.8 from (
            select avg(written) as mean, min(written) as lowest,
                abs(mean) < 0.02 and 1 between stddev_pop(written) - 0.02
                    and stddev_samp(written) + 0.02 as is_z
            from ({values}) group by id
        )
    """)
    if n_ids < 10:
        return
    if is_standardised:
        _drop(destination, summary, "true", "a z-score")
        summary.notes.append(
            "Its rows have a mean of 0 and a standard deviation of 1. Z-scores give no quantities"
            " or fold changes: use the table from before that step."
        )
    elif is_centred:
        summary.intensity_kind = "scaled"
        summary.notes.append(
            "Its logarithms lie around 0, as ratios and centred values do. They give changes, and"
            " no amounts."
        )


def _leave_out_filled_gaps(destination: Destination, summary: Summary) -> None:
    """Measurements seldom agree to the digit. Gaps get one constant, or a run's lowest value."""
    cells = f"""
        select distinct run, coalesce(peptide, protein) as id, intensity
        from ({_values(destination, summary)} and spectrum is null limit {_LOOKED_AT})
    """
    filled = destination.fetch(f"""
        with cells as materialized ({cells}),
        runs as (select run, min(intensity) as lowest, count(*) as size from cells group by run),
        counted as (
            select intensity, count(*) as n, count(distinct id) as n_ids,
                if(bool_and(intensity = lowest), max(size), (select count(*) from cells) / 4)
                    as among
            from cells join runs on cells.run is not distinct from runs.run group by intensity
        ),
        marked as (select *, n_ids >= 5 and n >= 0.02 * among as is_common from counted)
        select intensity from marked
        qualify is_common and count_if(not is_common) over () >= 20
            and n >= 5 * sum(if(is_common, 0, n * n)) over () / sum(if(is_common, 0, n)) over ()
            and (count_if(is_common) over () = 1 or among <= (select max(size) from runs))
        order by n desc, intensity
    """)
    if filled:
        values = ", ".join(f"{value!r}::double" for (value,) in filled)
        n_cells = _drop(destination, summary, f"intensity in ({values})", "an imputed value")
        what = f"{filled[0][0]:.6g}" + " and the like" * (len(filled) > 1)
        summary.notes.append(
            f"The same value, {what}, occurs {n_cells:,} times, so it is taken for an imputed"
            " value and read as missing."
        )


def _values(destination: Destination, summary: Summary) -> str:
    """A query for the positive intensities, to which a condition may be added after `and`.

    Each channel of a labelled run passes for a run.
    """
    if not summary.kit:
        return f"from {destination.rows} and intensity > 0"
    return f"""
        from (
            select (run, generate_subscripts(channels, 1)) as run, peptide, protein, spectrum,
                unnest(channels) as intensity
            from {destination.rows}
        ) where intensity > 0"""


def _drop(destination: Destination, summary: Summary, condition: str, reason: str) -> int:
    """Take away intensities, and count them. A row that has nothing left is left out."""
    [(n_values,)] = destination.fetch(
        f"select count(*) from ({_values(destination, summary)} and {condition})"
    )
    if summary.kit:
        kept = f"list_transform(channels, lambda intensity: if({condition}, null, intensity))"
        destination.amend(f"channels = {kept}")
        condition = "list_max(channels) is null"
    excluded = f"coalesce(excluded, if(coalesce(spectral_count, 0) = 0, '{reason}', null))"
    destination.amend(f"intensity = null, excluded = {excluded}", f"intensity > 0 and {condition}")
    return int(n_values)


def _give_groups_their_own_leaders(destination: Destination) -> None:
    """Some tools write `A;B` for shared peptides, beside `A` and `B`. That is not more of A.

    Of the groups that one protein leads in a run, the smallest keeps it. Another goes to a member
    that leads none, and is left out if there is no such member.
    """
    rows = f"{destination.rows} and excluded is null and is_decoy is not true"
    rivals = destination.fetch(f"""
        select distinct protein, unnest(groups) from (
            select protein, list(distinct members) as groups from {rows}
            group by run, protein having min(members) < max(members)
        )
    """)
    if not rivals:
        return
    leaders = {protein for (protein,) in destination.fetch(f"select distinct protein from {rows}")}
    groups = defaultdict(list)
    for protein, members in sorted(rivals, key=lambda row: (row[1].count(";"), row)):
        groups[protein].append(members)
    led_by: dict[str, str] = {}
    for members in (members for listed in groups.values() for members in listed[1:]):
        led_by[members] = next((m for m in members.split(";") if m not in leaders), "")
        leaders.add(led_by[members])
    new = f"map {{{', '.join(f'{literal(m)}: {literal(p)}' for m, p in led_by.items())}}}[members]"
    destination.amend(
        f"protein = coalesce(nullif({new}, ''), protein),"
        f" excluded = coalesce(excluded, if({new} = '', 'shared by other groups', null))",
        f"members in ({', '.join(map(literal, led_by))})",
    )

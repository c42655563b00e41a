"""A measurement counts once, however often a table repeats it, and two count twice.

Rows of one run and ion (or protein) hold one measurement if their intensities agree, and two if
they differ, whichever columns were exported. The stored rows are amended, which leaves little to
do for a table that repeats nothing.
"""

from percell.ingest.base.reading import Destination
from percell.ingest.searches.plans import Plan

_REPEAT = "repeat of a measurement"
_ION = "run, peptide, modified_peptide, charge, members, is_decoy and peptide is null"
_VALUE = "try_cast(intensity as float)"  # sums of the same fragments may differ in the last digits
# The row that keeps a measurement is the one most likely to be accepted.
_BEST_FIRST = (
    "is_decoy, q_value, probability desc, score desc, spectral_count desc, is_contaminant desc,"
    " protein_q_value, row_number"
)


def count_once(plan: Plan, destination: Destination) -> None:
    fields = plan.fields
    has_intensities = "intensity" in fields or bool(
        plan.kit or (plan.runs and plan.runs.intensities)
    )
    if "spectrum" in fields:
        if plan.kit and not plan.kit.has_reporters:
            _keep_once(
                destination, "channels", f"{_ION}, channels"
            )  # a feature's spectra repeat it
        is_summed = plan.kit and not plan.has_precursors
        if has_intensities and (plan.has_feature_areas or is_summed or "charge" not in fields):
            _add_up_features(destination)
    elif not plan.lists_once and (has_intensities or {"peptide", "protein"} <= fields.keys()):
        time = ", retention_time" if plan.rows_are_features else ""
        measurement = f"{_ION}, {_VALUE}{time}"
        _mark_repeats(destination, measurement + ", channels" * bool(plan.kit))
        if plan.has_precursors:  # the spectra of one precursor each have their own reporters
            _keep_once(destination, "intensity", measurement)


def _mark_repeats(destination: Destination, measurement: str) -> None:
    """A repeat is left out, unless it brings spectra of its own: then only its intensity is."""
    crowded = _rows_of_groups(destination, measurement, "count(*) > 1")
    but_for_protein = f"{measurement}, spectral_count, retention_time, score, probability, q_value"
    destination.connection.execute(f"""
        update {destination.table} as stored
        set intensity = if(is_repeat, stored.intensity, null),
            {"channels = if(is_repeat, stored.channels, null)," * ("channels" in measurement)}
            excluded = if(is_repeat, '{_REPEAT}', null)
        from (
            select id,
                intensity is not null and row_number() over same_value > 1 as is_measured,
                row_number() over same_listing > 1 or is_measured and (
                    coalesce(spectral_count, 0) = 0
                    or (spectral_count > 1 or peptide is null)
                        and spectral_count = lag(spectral_count) over same_value
                ) is true as is_repeat
            from (
                select *, row_number() over (
                    partition by {but_for_protein}, protein, is_decoy order by {_BEST_FIRST}
                ) as nth
                from ({crowded})
            )
            window same_value as (partition by {measurement} order by {_BEST_FIRST}),
                same_listing as (partition by {but_for_protein}, nth order by {_BEST_FIRST})
        ) as found
        where stored.rowid = found.id and (is_measured or is_repeat)
    """)


def _keep_once(destination: Destination, column: str, measurement: str) -> None:
    """Of the rows that hold one measurement, only the best keeps the column."""
    crowded = _rows_of_groups(destination, measurement, "count(*) > 1")
    place = f"row_number() over (partition by {measurement} order by {_BEST_FIRST})"
    destination.amend(
        f"{column} = null", f"rowid in (select id from ({crowded}) qualify {place} > 1)"
    )


def _add_up_features(destination: Destination) -> None:
    """An ion takes the highest intensity among its accepted spectra.

    So where it has several features, a spectrum is given the sum of those that it and the better
    spectra were taken from.
    """
    crowded = _rows_of_groups(destination, _ION, "min(intensity) < max(intensity)")
    destination.connection.execute(f"""
        update {destination.table} as stored set intensity = found.total
        from (
            select id, sum(distinct intensity) over (
                partition by {_ION} order by {_BEST_FIRST} rows unbounded preceding
            ) as total
            from ({crowded}) where intensity is not null
        ) as found
        where stored.rowid = found.id
    """)


def _rows_of_groups(destination: Destination, key: str, test: str) -> str:
    rows = (
        f"{destination.table} where source_id = {destination.source_id}"
        " and excluded is null and coalesce(rank, 1) <= 1"
    )
    groups = f"select hash({key}) from {rows} group by all having {test}"
    return f"select rowid as id, * from {rows} and hash({key}) in ({groups})"

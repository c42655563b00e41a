"""What the Superset dashboard shows. No name from the data is in it, so it outlives any job."""

from dataclasses import dataclass
from typing import Any

Config = dict[str, Any]

_STRENGTH = "-log10(greatest(min(p_value), 1e-300))"
# The data sets, each with the measures that its charts use.
METRICS = {
    "sample_quality": {"proteins": "sum(n_proteins)"},
    "protein_changes": {
        "log2 fold change": "avg(log2_fold_change)",
        "-log10 p": _STRENGTH,
        "rows": "count(*)",
    },
    "protein_quantities": {"mean quantity": "avg(quantity)"},
    "condition_abundance": {},
    "regulation": {
        "log2 fold change of mRNA": "avg(mrna_log2_fold_change)",
        "log2 fold change of protein": "avg(protein_log2_fold_change)",
        "rows": "count(*)",
    },
    "regulation_summary": {},
}
# Columns that a data set has beside the mart's. Two groups may share a name, but not an id.
_PROTEIN = "if(name = protein_id, name, name || ' (' || protein_id || ')')"
_VERDICT = (
    "case when q_value is null or q_value >= 0.05 then 'not significant'"
    " when test = 'detection' then 'one-sided, q < 0.05'"
    " when log2_fold_change > 0 then 'up, q < 0.05' else 'down, q < 0.05' end"
)
COMPUTED = {
    "protein_changes": {
        "protein": _PROTEIN,
        "point": f"{_PROTEIN} || ', ' || comparison",
        "verdict": _VERDICT,
    },
    "protein_quantities": {"protein": _PROTEIN},
    "condition_abundance": {"protein": _PROTEIN},
    "regulation": {
        "protein": _PROTEIN,
        "point": f"{_PROTEIN} || ', ' || comparison",
        "verdict": "coalesce(regulation, 'no replicates')",
    },
}
COLOURS = {
    "not significant": "#a0a7b0",
    "one-sided, q < 0.05": "#8e5bb5",
    "up, q < 0.05": "#d55e00",
    "down, q < 0.05": "#0072b2",
    "undecided": "#d3d9de",
    "unchanged": "#8795a0",
    "follows_mrna": "#0072b2",
    "buffered": "#009e73",
    "protein_only": "#d55e00",
    "opposite": "#a0459a",
}
_TABLE_ROWS, _POINTS, _PROTEINS_SHOWN, _ALL_ROWS = 10_000, 1_000, 5, 50_000


@dataclass(frozen=True)
class Chart:
    """`form` is what the browser draws it from, and `query` what Superset's API answers with."""

    title: str
    mart: str
    form: Config
    query: Config


@dataclass(frozen=True)
class Filter:
    """It lists the values of the data set `source`, and acts on charts of the marts `acts_on`."""

    title: str
    column: str
    source: str
    acts_on: tuple[str, ...]
    takes_one: bool = False


def _table(title: str, mart: str, columns: str, order: str, *, rising: bool) -> Chart:
    names = columns.split()
    form = {
        "viz_type": "table",
        "query_mode": "raw",
        "all_columns": names,
        "order_by_cols": [f'["{order}", {str(rising).lower()}]'],
        "row_limit": _TABLE_ROWS,
        "page_length": 10,
        "include_search": True,
        "show_cell_bars": False,
        "allow_render_html": False,  # names stay text
        "column_config": {
            name: {"d3NumberFormat": ".3~g", "d3SmallNumberFormat": ".3~g"}
            for name in names
            if not name.startswith("n_")
        },
    }
    query = {"columns": names, "orderby": [[order, rising]], "row_limit": _TABLE_ROWS}
    return Chart(title, mart, form, query)


def _bars(title: str, mart: str, metric: str, colour: str, limit: int = 0, **more: Any) -> Chart:
    """A bar for each sample and value of `colour`, or for the `limit` values that are highest."""
    form = {
        "viz_type": "echarts_timeseries_bar",
        "x_axis": "sample_id",
        "xAxisForceCategorical": True,
        "x_axis_sort": "name",
        "x_axis_sort_asc": True,
        "xAxisLabelRotation": 45,
        "metrics": [metric],
        "groupby": [colour],
        "limit": limit,
        "order_desc": True,
        "row_limit": _ALL_ROWS,
        "truncate_metric": True,
        "show_legend": True,
        "y_axis_format": "SMART_NUMBER",
    }
    query = {
        "columns": ["sample_id", colour],
        "metrics": [metric],
        "orderby": [[metric, False]],
        "series_columns": [colour],
        "series_limit": limit,
        "row_limit": _ALL_ROWS,
    }
    return Chart(title, mart, form | more, query)


def _points(title: str, mart: str, strength: str, shown: str) -> Chart:
    """Superset draws each point as a series of its own, which is too slow for a whole proteome."""
    x, y, size = METRICS[mart]
    order = {"expressionType": "SQL", "sqlExpression": strength, "label": "strength"}
    form = {
        "viz_type": "bubble_v2",
        "entity": "point",
        "series": "verdict",
        "x": x,
        "y": y,
        "size": size,
        "orderby": order,
        "order_desc": True,
        "row_limit": _POINTS,
        "adhoc_filters": [{"expressionType": "SQL", "clause": "WHERE", "sqlExpression": shown}],
        "max_bubble_size": "5",
        "opacity": 0.7,
        "show_legend": True,
        "truncateXAxis": False,
        "xAxisLabelInterval": 1,
        "x_axis_label": x,
        "y_axis_label": y,
        "x_axis_title_margin": 30,
        "y_axis_title_margin": 30,
    }
    query = {
        "columns": ["point", "verdict"],
        "metrics": [x, y, size],
        "orderby": [[order, False]],
        "extras": {"where": shown},
        "row_limit": _POINTS,
    }
    return Chart(title, mart, form, query)


SECTIONS = {
    "Did it work?": (
        _bars("Proteins in each sample", "sample_quality", "proteins", "condition", stack="Stack"),
        _table(
            "Quality of the samples",
            "sample_quality",
            "sample_id condition is_outlier resembles missing_share replicate_correlation",
            "sample_id",
            rising=True,
        ),
    ),
    "What changed?": (
        _points(
            f"Volcano of the {_POINTS:,} smallest p-values",
            "protein_changes",
            _STRENGTH,
            "p_value is not null and log2_fold_change is not null",
        ),
        _table(
            "Changes",
            "protein_changes",
            "protein comparison log2_fold_change q_value test n_found_a n_found_b caveat",
            "q_value",
            rising=True,
        ),
    ),
    "How much of my protein?": (
        _bars(
            f"Quantity in each sample, of the top {_PROTEINS_SHOWN} chosen proteins",
            "protein_quantities",
            "mean quantity",
            "protein",
            _PROTEINS_SHOWN,
        ),
        _table(
            "Amount in each condition",
            "condition_abundance",
            "protein condition amount amount_low amount_high amount_unit n_found",
            "amount",
            rising=False,
        ),
    ),
    "Does mRNA explain it?": (
        _points(
            f"Regulation of the {_POINTS:,} largest changes",
            "regulation",
            "max(abs(protein_log2_fold_change) + abs(mrna_log2_fold_change))",
            "not is_bound",
        ),
        _table(
            "Share that mRNA explains, a lower bound",
            "regulation_summary",
            "comparison share_explained share_explained_low share_explained_high n_genes",
            "comparison",
            rising=True,
        ),
    ),
}
CHARTS = [chart for charts in SECTIONS.values() for chart in charts]

# A dashboard waits for ever on a filter that has no first value, so every study has a row here.
COMPARISONS = (
    "select study, coalesce(comparison, 'none') as comparison"
    " from (select distinct study from marts.sample_quality) as studies left join"
    " (select distinct study, comparison from marts.protein_changes) as compared using (study)"
)
_COMPARED = ("protein_changes", "regulation", "regulation_summary")
_ABUNDANCE = ("protein_quantities", "condition_abundance")
# Quantities of two studies are on different scales, so one study is shown at a time.
STUDY = Filter("Study", "study", "sample_quality", tuple(METRICS), takes_one=True)
FILTERS = (
    STUDY,
    Filter("Comparison", "comparison", "comparisons", _COMPARED, takes_one=True),
    Filter("Condition", "condition", "sample_quality", ("sample_quality", *_ABUNDANCE)),
    Filter("Protein", "protein", "condition_abundance", (*_COMPARED[:2], *_ABUNDANCE)),
)

"""Made-up studies, given straight to the models that judge samples together."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from percell.config.entries import Comparison
from support.given import Models
from support.quantities import LABEL_FREE, query


@dataclass
class Study:
    """`signals` has a row for each ion or protein and a column for each sample; 0 is not seen.

    `sheet` has a value for each sample under each attribute, as a list or as one letter each.
    `proteins` numbers the protein of each row. A comparison is a dict of a project file's keys.
    """

    signals: np.ndarray
    sheet: dict
    basis: str = "proteins"
    proteins: np.ndarray | None = None
    comparisons: list = field(default_factory=lambda: [{}])
    truth: np.ndarray | None = None


def judged(studies, further=None, **settings):
    """The models of these studies, by name. `further` has the rows of further models.

    Samples are called STUDY.00 and so on, and proteins by their numbers. Unless it says otherwise,
    a comparison has its study's name, and sets the condition a against b.
    """
    cells = pd.concat(_cells(name, study) for name, study in studies.items())
    cells["sample_key"] = cells.sample_id.factorize()[0]
    sheet = [
        (f"{name}.{i:02}", attribute, str(value))
        for name, study in studies.items()
        for attribute, values in (study.sheet | {"study": [name] * study.signals.shape[1]}).items()
        for i, value in enumerate(values)
        if value != " "
    ]
    asked = [
        Comparison(**{"name": name, "study": name} | _with_sides(comparison))
        for name, study in studies.items()
        for comparison in study.comparisons
    ]
    scale_by = settings.get("scale_by")
    proteins = "select distinct protein_id, protein_id as id, id as gene, id as name from cells"
    given = {
        "cells": cells,
        "int_sample_attributes": _texts(sheet, "sample_id attribute value"),
        "int_samples": "select sample_id, value as condition from int_sample_attributes"
        " where attribute = 'condition'",
        "stg_comparisons": query(
            [(c.label, c.attribute, c.study, c.kind, c.per_cell) for c in asked],
            comparison="text", attribute="text", study="text", kind="text", is_per_cell="bool",
        ),
        "stg_compared_levels": query(
            [(c.label, *level) for c in asked for level in c.levels.items()],
            comparison="text", level="text", weight="double",
        ),
        "stg_adjustments": _texts(
            [(c.label, *term) for c in asked for term in c.adjustments.items()],
            "comparison attribute role",
        ),
        "int_sample_keys": "select distinct sample_id, sample_key, sample_key as plex_key,"
        f" {LABEL_FREE} from cells",
        "int_channels": _texts([], "sample_id plex_id role"),
        "int_doubted_proteins": query([], study="text", plex_key="int", protein_id="text"),
        "stg_scalings": _texts([], "study method"),
        "stg_scaling_proteins": _texts(
            [[name, None] for name in scale_by] if isinstance(scale_by, list) else [], "id study"
        ),
        "int_measurements": "select sample_key as plex_key, ion as peptide_id, ion,"
        " null::text as assigned_id, null::double as spectral_count, signal as intensity"
        " from cells where basis = 'ions'",
        "int_channel_measurements": "select *, 0 as sample_key from int_measurements limit 0",
        "int_unique_peptides": "select distinct study, ion as peptide_id, protein_id,"
        " protein_id as members, true as is_confident from cells where basis = 'ions'",
        "int_protein_counts": "select sample_id, sample_key, protein_id, protein_id as members,"
        " sample_key as plex_key, null::double as channel_intensity, true as is_present,"
        " true as is_confident, true as is_assigned,"
        " if(basis = 'spectra', signal, null) as spectral_count,"
        " if(basis = 'proteins', signal, null) as intensity from cells where basis <> 'ions'",
        "int_sample_amounts": "select sample_id, protein_id, protein_id as leader_id,"
        " 'fraction' as amount_unit,"
        " sum(signal) / sum(sum(signal)) over (partition by sample_id) as amount,"
        " 0.3e0 as log_margin, 0.2e0 as log_stretch, 1e0 as total,"
        " false as has_own_total, null::double as cell_pg"
        " from cells group by sample_id, protein_id",
        "int_sample_counts": query(
            [], plex_key="int", missed_cleavage_share="double", contaminant_share="double"
        ),
    }  # fmt: skip
    given |= dict.fromkeys(["int_proteins", "int_protein_names", "int_id_matches"], proteins)
    return Models(given | (further or {}), **settings)


def changes(models):
    """protein_changes by comparison, each indexed by the proteins' numbers."""
    table = models.table("protein_changes").df().astype({"protein_id": int})
    return dict(list(table.set_index("protein_id").sort_index().groupby("comparison")))


def simulated(
    seed, sheet, basis="ions", *, n=400, changed=0.15, spread=0.25, fickle=0.0, tails=None,
    limit=17.0, comparisons=None, loading=0,
):  # fmt: skip
    """A study in which the share `changed` of n proteins differ by 1.5 to 4 times in condition a.

    Samples vary biologically by about `spread` doublings, with Student's `tails` if given. Every
    other attribute has effects, and a batch has them on each ion too. The share `fickle` of the
    proteins is absent from samples at random. Ions fade out around the log2 intensity `limit`.
    `loading` is added to each sample's log2 intensities.
    """
    random = np.random.default_rng(seed)
    size = len(sheet["condition"])
    truth = random.uniform(0.6, 2, n) * random.choice([-1, 1], n) * (np.arange(n) < changed * n)
    scatter = random.standard_t(tails, (n, size)) if tails else random.normal(size=(n, size))
    levels = np.outer(truth, [value == "a" for value in sheet["condition"]])
    levels += spread * np.sqrt(6 / random.chisquare(6, (n, 1))) * scatter
    codes = {key: np.unique(list(values), return_inverse=True)[1] for key, values in sheet.items()}
    for key in sorted(codes.keys() - {"condition"}):
        levels += random.normal(0, 0.5, (n, size))[:, codes[key]]
    levels += random.normal(0, 1.7, (n, 1)) + random.normal(0, 0.3, size) + loading
    is_present = (random.random((n, 1)) >= fickle) | (random.random((n, size)) < 0.5)
    comparisons = comparisons or [{"adjust_for": sorted(codes.keys() - {"condition", "batch"})}]
    if basis == "spectra":
        counts = random.poisson(8 * 2**levels) * is_present
        return Study(counts, sheet, basis, None, comparisons, truth)
    proteins = np.repeat(np.arange(n), random.geometric(0.2, n) if basis == "ions" else 1)
    shape = len(proteins), size
    y = 20 + levels[proteins] + random.normal(0, 1.3, (len(proteins), 1))
    if "batch" in codes:
        y += random.normal(0, 0.4, shape)[:, codes["batch"]]
    y += random.normal(size=shape) * (0.1 + 0.3 / (1 + 2 ** (y - 18)))
    is_seen = is_present[proteins] & (y + random.logistic(0, 0.6, shape) > limit)
    return Study(2**y * is_seen, sheet, basis, proteins, comparisons, truth)


def _with_sides(keys):
    return keys if keys.keys() & {"contrast", "among", "slope"} else {"a": "a", "b": "b"} | keys


def _cells(name, study):
    rows, columns = np.nonzero(study.signals)
    proteins = rows if study.proteins is None else study.proteins[rows]
    samples = np.array([f"{name}.{i:02}" for i in range(study.signals.shape[1])])
    return pd.DataFrame(
        {
            "study": name,
            "basis": study.basis,
            "sample_id": samples[columns],
            "protein_id": proteins.astype(str),
            "ion": rows,
            "signal": study.signals[rows, columns].astype(float),
        }
    )


def _texts(rows, names):
    return query(rows, **dict.fromkeys(names.split(), "text"))

"""Train the models in models/trained from public, permissively licensed runs.

    python scripts/train_shipped_models.py DATA

The labels are those that `percell run` would choose in each experiment, pooled. A new training
gives models as good as the shipped ones, with other weights. DATA holds these files from GitHub:

    ups2/, from LFAQ/LFAQ at 5be4f71, in TestData/MaxQuantTestData:
        peptides.txt.gz         peptides.txt
        proteome.fasta.gz       UPS_YEAST_uniprot_sp_Release201311.fasta
    detectability/, from compomics/moFF at 279f010, in absence_peak_data:
        yeast_run_1.txt.gz      B002413_*.txt
        yeast_run_2.txt.gz      B002419_*.txt
    detectability/, from compomics/DeepLC at 3a33fb1:
        retention_times.csv.gz  examples/datasets/unmod.csv
"""

import argparse
import json
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pyarrow as pa

from percell import Warehouse
from percell.ingest.proteome.enzymes import DigestRule
from percell.models.model import DEFAULT_RECIPE
from percell.models.retention import fit_retention
from percell.models.shipped import FILE_OF_RULE
from percell.models.training import train

OUTPUT = Path(__file__).parents[1] / "models" / "trained"
RULES = [DigestRule(enzyme, missed) for enzyme in ("trypsin", "trypsin/p") for missed in range(3)]
PROTEOME = "ups2/proteome.fasta.gz"
RETENTION_TIMES = "detectability/retention_times.csv.gz"
EXPERIMENTS = {
    "ups2/peptides.txt.gz": "",
    "detectability/yeast_run_*.txt.gz": 'columns = { peptide = "peptide", charge = "charge" }',
}

PROJECT = """
[settings]
enzyme = "{rule.enzyme}"
missed_cleavages = {rule.missed_cleavages}

[[proteome]]
path = {proteome}

[[identifications]]
path = {runs}
{columns}
"""


def main() -> None:
    parser = argparse.ArgumentParser(description="Train the models that come with percell.")
    parser.add_argument("data", type=Path, help="the folder of public data")
    data = parser.parse_args().data.resolve()
    write_retention(data)
    for rule in RULES:
        labels = pa.concat_tables(labels_of(data, runs, rule) for runs in EXPERIMENTS)
        model = train(labels, DEFAULT_RECIPE, rule.key)
        (OUTPUT / FILE_OF_RULE[rule.key]).write_bytes(model.to_bytes())
        observed = labels["is_observed"].combine_chunks().true_count
        proteins = len(labels["protein"].unique())
        print(f"{rule.key}: {len(labels):,} labels, {observed:,} observed, {proteins} proteins")


def labels_of(data: Path, runs: str, rule: DigestRule) -> pa.Table:
    with TemporaryDirectory() as folder:
        project = Path(folder) / "percell.toml"
        text = PROJECT.format(
            rule=rule,
            proteome=json.dumps(str(data / PROTEOME), ensure_ascii=False),
            runs=json.dumps(str(data / runs), ensure_ascii=False),
            columns=EXPERIMENTS[runs],
        )
        project.write_text(text, encoding="utf-8")
        warehouse = Warehouse(project)
        if errors := warehouse.run().errors:
            raise SystemExit("\n".join(errors))
        return warehouse.query("from intermediate.int_training_peptides")


def write_retention(data: Path) -> None:
    query = "select seq, tr, 'one run' from read_csv(?)"
    times = duckdb.sql(query, params=[str(data / RETENTION_TIMES)]).to_arrow_table()
    model = fit_retention(*times.columns)
    if model is None:
        raise SystemExit(f"{data / RETENTION_TIMES}: residue sums do not explain these times")
    (OUTPUT / "retention.json").write_text(json.dumps(asdict(model), indent=2) + "\n")
    print(f"retention: {model.n_peptides:,} peptides, held-out r2 {model.r_squared}")


if __name__ == "__main__":
    main()

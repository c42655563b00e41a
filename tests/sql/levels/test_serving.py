"""Which columns of levels serve which samples."""

import pytest

from support.given import model_rows


def given(samples, files, pattern=None, tied_to=None):
    """`samples` are written name or name:condition, and `files` path or path:column,column."""
    named = [(*sample.split(":"), sample)[:2] for sample in samples.split()]
    sources, cells = [], []
    for i, file in enumerate(files.split()):
        path, _, columns = file.partition(":")
        sources.append(
            f"select {i} source_id, '{path}' source, 'mrna' kind, '{path}' path, 'table' format,"
            f" '{pattern or path}' pattern, nullif('{tied_to or ''}', '') tied_to, '' unit,"
            " null::double log_base, 0 pseudocount, null::int sheet_id"
        )
        cells += [(i, column) for column in columns.split(",")]
    rows = [{"source_id": i, "column_name": name, "written_value": 1.0} for i, name in cells]
    return {
        "int_samples": [{"sample_id": s, "condition": c} for s, c in named],
        "int_runs": [
            {"sample_id": s, "run_id": f"run_{i}", "is_channel": False}
            for i, (s, _) in enumerate(named)
        ],
        "stg_level_sources": " union all ".join(sources),
        "stg_mrna": rows,
        "stg_protein_references": "from stg_mrna limit 0",
        "int_library_ties": "select source_id, column_name, '' as sample_id from stg_mrna limit 0",
        "int_listed_libraries": "from stg_mrna limit 0",
        "stg_standards": "from stg_mrna limit 0",
    }


def serving(*arguments, **options):
    rows = model_rows("int_level_ties", given(*arguments, **options))
    pairs = {(r["sample_id"], r["column_name"] or r["source"]) for r in rows if r["sample_id"]}
    return " ".join(sorted(map("=".join, pairs)))


@pytest.mark.parametrize(
    ("samples", "files", "expected"),
    [
        ("WT-1 2h Ä-1", "t:wt.1,X2h,ä_01,het", "2h=X2h WT-1=wt.1 Ä-1=ä_01"),
        ("wt ko", "t:wt_1,wt_rep2,TPM.ko1,wt_heat", "ko=TPM.ko1 wt=wt_1 wt=wt_rep2"),
        ("1:1 2:1 3:2", "t:X1,X2", "1=X1 2=X2"),
        ("wt_1:wt wt_10:wt a:ko b:ko", "t:wt_1,wt_10,wt_3,ko", "a=ko b=ko wt_10=wt_10 wt_1=wt_1"),
        ("wt_1 wt_2 ko_1", "t:wt,run_2", "ko_1=run_2 wt_1=wt wt_2=wt"),
        ("d+ d- e", "t:d+,d.,e", "d+=d+ e=e"),
        ("0.5 0.05", "t:X0.5,X0.05", "0.05=X0.05 0.5=X0.5"),
        ("wt wt_hot", "t:wt_liver,wt_hot_liver", "wt=wt_liver wt_hot=wt_hot_liver"),
        ("wt ko", "ko_vs_wt.tsv:tpm", "ko=tpm wt=tpm"),
        ("wt ko", "wt/t.tsv:ko,other", "ko=ko"),
        ("wt ko", "wt.genes.results ko_quant/quant.sf", "ko=ko_quant/quant.sf wt=wt.genes.results"),
        ("wt_1:wt wt_2:wt", "wt/rep2/quant.sf", "wt_2=wt/rep2/quant.sf"),
    ],
)
def test_names(samples, files, expected):
    assert serving(samples, files) == expected


def test_a_file_for_no_sample_among_named_ones_serves_none():
    arguments = "wt ko", "wt/quant.sf het/quant.sf:tpm", "*/quant.sf"
    assert serving(*arguments) == "wt=wt/quant.sf"
    notes = model_rows("int_level_notes", given(*arguments))
    assert [note["level"] for note in notes] == ["warning"] * 2
    assert "serves the sample ko." in notes[0]["message"]
    assert notes[1]["message"].startswith("het/quant.sf (tpm): not used")


def test_the_entry_decides_and_means_a_sample_before_a_condition():
    assert serving("a:a b:a", "b.tsv:b", tied_to="a") == "a=b"


@pytest.mark.parametrize(("columns", "level"), [("x,y", "warning"), ("wt_1,wt_2", "info")])
def test_pooling_is_said(columns, level):
    [note] = model_rows("int_level_notes", given("wt", f"t:{columns}"))
    assert (note["level"], "pooled" in note["message"]) == (level, True)


@pytest.mark.parametrize(
    ("columns", "n_served"),
    [
        ("rep1,rep2,rep3,rep4", 4),
        ("x,y,z", 3),
        ("ctrl1,ctrl2,heat1,heat2", 0),
        ("1,2,3,4,5,6,7", 0),
    ],
)
def test_a_folder_claims_replicates_but_no_table_of_many_samples(columns, n_served):
    assert len(serving("wt ko", f"wt/counts.tsv:{columns}").split()) == n_served

import pytest
import yaml

from percell import PercellError
from percell.config.project import load_project
from percell.config.settings import Settings
from percell.dbt.folders import BUILT_IN

PROTEOME = '[[proteome]]\npath = "p.fasta"\n'
ASKED = PROTEOME + "[[comparisons]]\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PROTEOME + "[settings]\ntotal_molecule = 1", "settings: unknown key .* 'total_molecules'"),
        (PROTEOME + '[[mrna]]\npaht = "a"', "mrna entry 1: unknown key 'paht'.* 'path'"),
        (PROTEOME + '[[sample]]\npath = "a"', "did you mean 'samples'"),
        (PROTEOME + "total_molecules = 1", r"belongs under \[settings\]"),
        (PROTEOME + 'publish = "x"', "belongs at the top"),
        (PROTEOME + '[settings]\nshared_peptides = "rasor"', "'razor'.*, not 'rasor'"),
        (PROTEOME + "[settings]\nmax_psm_q_value = 5", "max_psm_q_value: .*, not 5"),
        (PROTEOME + '[settings]\nenzyme = "tripsin"', "trypsin"),
        (PROTEOME + "[settings]\ntotal_molecules = 1\nmolecules_per_protein = 1", "not both"),
        (PROTEOME + '[[comparisons]]\na = "x"', "comparisons entry 1: b: it is missing"),
        (ASKED + 'a = "x"\nb = "y"\nslope = "dose"', "give one of: a and b, contrast"),
        (ASKED + "contrast = { x = 1, y = -0.5 }", "must add up to 0, and these give 0.5"),
        (ASKED + 'among = ["x"]', "among needs two or more values"),
        (ASKED + 'among = "any"', "among: .*'all'"),
        (ASKED + 'slope = "age"\ncovariates = ["Age"]', "'age', which is what it compares"),
        (ASKED + 'among = "all"\nsubject = "p"\nadjust_for = ["p"]', "'p' in only one of"),
        ('[proteome]\npath = "p.fasta"', r"write \[\[proteome\]\]"),
        ('[[proteome]]\npath = "C:\\Users\\p.fasta"', "line 2.*Windows path"),
        ("", r"needs a \[\[proteome\]\]"),
    ],
)
def test_a_faulty_project_file_says_where_and_why(tmp_path, text, message):
    (tmp_path / "percell.toml").write_text(text)
    with pytest.raises(PercellError, match=rf"percell\.toml: .*{message}"):
        load_project(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_project_file_saved_by_notepad(tmp_path, encoding):
    (tmp_path / "percell.toml").write_text(PROTEOME, encoding=encoding, newline="\r\n")
    assert load_project(tmp_path).proteome[0].path == "p.fasta"


def test_dbt_has_the_same_defaults():
    listed = yaml.safe_load((BUILT_IN / "dbt_project.yml").read_text())["vars"]
    facts = dict.fromkeys(["has_model", "has_fasta"], True)
    assert listed == Settings().variables() | facts | {"percell_version": None}

import gzip
import hashlib
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from percell import Warehouse

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.fixture
def examples(tmp_path):
    ignored = shutil.ignore_patterns("data", "*.duckdb*")
    return shutil.copytree(EXAMPLES, tmp_path / "examples", ignore=ignored)


@pytest.fixture
def served(examples, tmp_path, monkeypatch):
    """The folder of a local server, which has the three files of a made-up example."""
    root = tmp_path / "served"
    root.mkdir()
    (root / "table").write_bytes(b"a\t1\n")
    (root / "cds").write_bytes(gzip.compress(b">Y2_mRNA cds\nAT\nG\n>Y1_mRNA cds\nTTT\n"))
    (root / "proteins").write_bytes(b">other\r\nAAA\r\n>any name\r\nMK\r\nR\r\n")
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=root)
    )
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    rows = [
        ("x/table.txt.gz", "all", b"a\t1\n", "table"),
        ("x/cds.fasta", "coding sequences", b">Y1\nTTT\n>Y2\nATG\n", "cds"),
        ("x/spikes.fasta", "sp|P1|ONE", b"MKR", "proteins"),
        ("unused.txt", "all", b"", "missing"),
    ]
    lines = ["file\tpart\tsha256\turl"] + [
        f"{file}\t{part}\t{hashlib.sha256(content).hexdigest()}"
        f"\thttp://127.0.0.1:{server.server_port}/{name}"
        for file, part, content, name in rows
    ]
    (examples / "sources.tsv").write_text("\n".join(lines))
    (examples / "lu2007" / "percell.toml").write_text('[[proteome]]\npath = "../data/x/*"\n')
    yield root
    server.shutdown()
    server.server_close()


def fetch(examples, *arguments):
    command = [sys.executable, examples / "fetch.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_downloads_are_announced_converted_and_made_once(examples, served):
    assert "Downloading x/table.txt.gz\n  from http://127" in fetch(examples, "lu2007").stdout
    folder = examples / "data" / "x"
    assert gzip.decompress((folder / "table.txt.gz").read_bytes()) == b"a\t1\n"
    assert (folder / "cds.fasta").read_bytes() == b">Y1\nTTT\n>Y2\nATG\n"
    assert (folder / "spikes.fasta").read_bytes() == b">sp|P1|ONE\nMKR\n"

    (folder / "cds.fasta").write_bytes(b">Y1\nTT")
    again = fetch(examples, "lu2007").stdout
    assert (again.count("Downloading"), "Downloading x/cds.fasta" in again) == (1, True)


@pytest.mark.parametrize(
    ("name", "content", "file", "cause"),
    [
        ("table", b"a\t2\n", "table.txt.gz", "its SHA-256 is"),
        ("table", None, "table.txt.gz", "404"),
        ("cds", b"\x1f\x8b\x08", "cds.fasta", "cannot be read"),
        ("proteins", b">any name\nMKK\n", "spikes.fasta", "no sequence has"),
    ],
)
def test_a_wrong_download_is_refused(examples, served, name, content, file, cause):
    (served / name).unlink()
    if content:
        (served / name).write_bytes(content)
    result = fetch(examples, "lu2007")
    assert (result.returncode, result.stderr.count("\n")) == (1, 1)
    assert cause in result.stderr
    assert not (examples / "data" / "x" / file).exists()


def test_a_folder_without_the_files_is_an_error_not_a_download(examples, served, tmp_path):
    result = fetch(examples, "lu2007", "--from", tmp_path)
    assert "table.txt.gz: cannot be read" in result.stderr
    assert "Downloading" not in result.stdout


def test_the_iprg_files_have_their_checksums(examples, data):
    assert fetch(examples, "iprg2015", "--from", data).returncode == 0
    assert len(list(examples.glob("data/iprg2015/runs/*"))) == 12


def test_the_lu_example_finds_what_the_paper_found(examples, data):
    assert fetch(examples, "lu2007", "--from", data).returncode == 0
    warehouse = Warehouse(examples / "lu2007" / "percell.toml", threads=1)
    outcome = warehouse.run()
    assert not outcome.errors
    assert not outcome.failed_tests

    def values(query):
        return warehouse.query(query).column(0).to_pylist()

    enriched = "select direction from enrichment where q_value < 1e-5 and term_name = "
    assert values(enriched + "'amino acid metabolic process'") == ["up"]
    assert values(
        "select round(r_squared_flat, 2) from detectability_gain"
        " where sample_id = 'ypd' and reference = 'western'"
    ) == [0.22]
    assert values(
        "select round(r_squared, 2) from property_correlations where sample_id = 'ypd'"
        " and method = 'apex' and measure = 'abundance' and origin = 'sequence' order by property"
    ) == [0.04, 0.70, 0.01, 0.04, 0.28]  # aromaticity, CAI, GRAVY, pI and mass, as published
    assert set(
        values(
            "select residues from sequence_bias where sample_id = 'ypd' and method = 'averaged'"
            " and measure = 'protein_per_mrna' and length(residues) = 1 and p_value < 0.001"
        )
    ) == set("SLNVAG")

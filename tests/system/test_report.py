"""The report, as a browser shows it."""

import csv
import re
import shutil
from xml.etree import ElementTree

import duckdb
import pytest

import percell as api
from percell import PercellError, Warehouse
from support.browser import card, chromium, hover, opened, saved, settle
from support.projects import Folder, percell
from support.starvation import INDUCED, N_ABOVE_FDR, write_experiment

MARKUP = "<b>x</b></script><img src=x onerror=alert(1)> &amp; %{y}"
ID, SAMPLE, FILE = "<i>P1</i>", "<b>fed</b> & β $title", "levels&amp;.tsv"
FORMULA = '=HYPERLINK("x"),1'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_experiment(
        tmp_path_factory.mktemp("report"),
        samples={SAMPLE: "fed", "fed_2": "fed", "starved_1": "starved", "starved_2": "starved"},
        headers=[f"{ID} {MARKUP}", f"P00002 {FORMULA}"],
        mrna=[{"path": FILE, "columns": {"value": "mrna"}, "unit": "per_cell"}],
    )
    shutil.copy(folder.path / "levels.tsv", folder.path / FILE)
    folder.run()
    return folder


@pytest.fixture(scope="module")
def report(built):
    """Written from the published copy, where there is no project file."""
    empty = built.path / "elsewhere"
    empty.mkdir()
    done = percell("report", "--db", built.path / "published.duckdb", cwd=empty)
    assert (done.stdout, done.stderr) == ("Wrote report.html\n", "")
    return empty / "report.html"


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser, report):
    with opened(browser, report) as shown:
        yield shown


def cells(page, title, column=1):
    return card(page, title).locator(f"td:nth-child({column})").all_text_contents()


def test_working_file_gives_the_same_data_as_the_published_one(built, report, tmp_path):
    built.warehouse.report(tmp_path / "working.html")
    ours, theirs = (
        re.findall(r'<script type="application/gzip".*', file.read_text("utf-8"))
        for file in (report, tmp_path / "working.html")
    )
    assert len(ours) > 20
    assert ours == theirs


def test_sections_come_in_order_with_what_was_planted(page):
    assert page.locator("h3").all_text_contents() == [
        "Rows kept and dropped",
        "Proteins per sample",
        "Warnings and notes",
        "Files",
        "ROC curve",
        "Calibration",
        "Rank abundance",
        "Replicates",
        "Standards against their amounts",
        "Accuracy by method",
        "Changed proteins",
        "Fold changes",
        "Changed in starved_vs_fed",
        "Enriched terms",
        "Protein against mRNA",
        "Protein per mRNA",
        f"Proteins in {SAMPLE}",
    ]
    assert page.locator(".tile b").all_text_contents()[:2] == ["4", "60"]
    assert cells(page, "Files", 6).count(f"{N_ABOVE_FDR} above FDR") == 4
    assert set(INDUCED) <= set(cells(page, "Changed in"))
    assert cells(page, "Enriched terms")[0] == "stress"
    assert "R² of logarithms: APEX 0.9" in card(page, "Replicates").text_content()
    assert "imulated" not in page.locator("main").text_content()


def test_points_name_their_protein_and_markup_stays_text(page):
    name, description, _ = hover(page, "Rank abundance")
    assert (name.strip(), description) == (ID, MARKUP)
    assert hover(page, "Proteins per sample") == [f"{SAMPLE} (fed): 60 proteins"]
    assert f"Amount in {SAMPLE}" in card(page, "Replicates").locator(".xtitle").text_content()
    for title in ("Standards against", "Changed proteins", "Protein against mRNA"):
        assert re.fullmatch(r"P000(\d\d) GEN\d+", hover(page, title, 5)[0])
    assert (cells(page, "Proteins in")[0], cells(page, "Proteins in", 3)[0]) == (ID, MARKUP)
    assert FILE in cells(page, "Files")
    assert page.locator("main").locator("img, i, script").count() == 0


def test_table_searches_sorts_pages_and_follows_the_sample(page, built):
    table = card(page, "Proteins in")
    table.get_by_role("button", name="Next").click()
    assert "16 to 30 of 60" in table.text_content()
    table.get_by_role("button", name="Gene").click()
    assert cells(page, "Proteins in", 2)[:2] == ["GEN3", "GEN4"]
    table.get_by_label("Search").fill("no such protein")
    assert "Nothing matches." in table.text_content()
    table.get_by_label("Search").fill("enzyme gen21")
    assert cells(page, "Proteins in") == ["P00021"]

    page.locator("#chooser select").select_option("starved_2")
    settle(page)
    [(count,)] = built.rows(
        "select spectral_count from marts.protein_abundance"
        " where sample_id = 'starved_2' and protein_id = 'P00021'"
    )
    assert cells(page, "Proteins in starved_2", 8) == [f"{count:.0f}"]
    assert card(page, "Replicates").locator(".ytitle").text_content() == "Amount in starved_1"
    page.locator("#abundance select[name=Method]").select_option("ibaq")
    settle(page)
    assert card(page, "Rank abundance").locator(".ytitle").text_content() == "iBAQ"


def test_figures_and_tables_are_saved(page):
    drawing = ElementTree.fromstring(saved(page, "Replicates", "SVG"))
    assert sum(node.get("class") == "point" for node in drawing.iter()) == 60
    assert f"Amount in {SAMPLE}" in drawing.itertext()
    assert saved(page, "Rank abundance", "PNG").startswith(b"\x89PNG")
    text = saved(page, "Proteins in", "CSV").decode("utf-8-sig")
    rows = {row["protein_id"]: row for row in csv.DictReader(text.splitlines())}
    assert len(rows) == 60
    assert rows[ID]["description"] == MARKUP
    assert rows["P00002"]["description"] == f"'{FORMULA}"
    assert sum(float(row["apex"]) for row in rows.values()) == pytest.approx(5e7, rel=5e-4)


def test_sections_without_data_are_left_out(browser, tmp_path):
    folder = Folder(tmp_path)
    folder.configure(identifications=[])
    folder.run()
    folder.warehouse.report(tmp_path / "report.html")
    with opened(browser, tmp_path / "report.html") as page:
        assert page.locator("h2").all_text_contents() == ["Overview", "Classifier"]
        assert page.locator("select").count() == 0


def test_a_sample_with_no_proteins_says_so(browser, folder):
    folder.spectra("empty", WWWWWWWWWK=1)
    folder.spectra("full", alpha_1=9)
    folder.configure(settings={"min_match_rate": 0})
    folder.run()
    folder.warehouse.report(folder.path / "report.html")
    with opened(browser, folder.path / "report.html") as page:
        assert cells(page, "Proteins in full") == ["ALPHA"]
        assert cells(page, "Files", 7)[0] == "0%"
        page.locator("#chooser select").select_option("empty")
        settle(page)
        assert "empty has no estimates." in page.locator("#abundance").text_content()


def test_data_is_called_simulated_where_the_demo_wrote_it(browser, built, tmp_path):
    with (api.demo(tmp_path / "demo").parent / "proteome.fasta").open() as fasta:
        description = fasta.readline().strip().partition(" ")[2]
    copy = shutil.copyfile(built.path / "published.duckdb", tmp_path / "copy.duckdb")
    with duckdb.connect(copy) as connection:
        connection.execute("update marts.proteins set description = ?", [description])
    Warehouse(db=copy).report(tmp_path / "report.html")
    with opened(browser, tmp_path / "report.html") as page:
        assert page.locator(".simulated").text_content().startswith("Simulated data")


def test_refusals_are_clear(folder):
    with pytest.raises(PercellError, match="there is no warehouse yet"):
        folder.warehouse.report(folder.path / "report.html")
    folder.spectra("run", alpha_1=1)
    folder.warehouse.ingest()
    with pytest.raises(PercellError, match="no results yet; `percell run` builds them"):
        folder.warehouse.report(folder.path / "report.html")
    with pytest.raises(PercellError, match="this is the warehouse itself"):
        folder.warehouse.report(folder.database)
    assert not (folder.path / "report.html").exists()

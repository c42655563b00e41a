"""The report, as a browser shows it."""

import csv
import re
import shutil
from xml.etree import ElementTree

import duckdb
import pytest

import percell as api
from percell import PercellError, Warehouse
from support.browser import card, choose, chromium, hover, opened, plotted, saved, settle
from support.cohort import OUTLIER, write_cohort
from support.experiment import full_project
from support.projects import PROTEINS, Folder, percell
from support.starvation import INDUCED, N_ABOVE_FDR, write_experiment

pytestmark = pytest.mark.slow

MARKUP = "<b>x</b></script><img src=x onerror=alert(1)> &amp; %{y}"
ID, SAMPLE, FILE = "<i>P1</i>", "=<b>fed</b> & β $title", "levels&amp;.tsv"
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


@pytest.fixture(scope="module")
def page(browser, report):
    """Drawn once: a test that makes a choice undoes it, or chooses what it needs first."""
    with opened(browser, report) as shown:
        yield shown


def cells(page, title, column=1):
    return card(page, title).locator(f"td:nth-child({column})").all_text_contents()


def downloaded(page, title):
    return list(csv.DictReader(saved(page, title, "CSV").decode("utf-8-sig").splitlines()))


def find(page, words):
    page.get_by_label("Find a protein").fill(words)
    page.keyboard.press("Enter")
    settle(page)
    return page.locator(".about h3").text_content()


def altered(built, tmp_path, statements):
    """The report of a published copy that has been changed."""
    copy = shutil.copyfile(built.path / "published.duckdb", tmp_path / "copy.duckdb")
    with duckdb.connect(copy) as connection:
        connection.execute(statements)
    Warehouse(db=copy).report(tmp_path / "report.html")
    return tmp_path / "report.html"


def test_working_file_gives_the_same_data_as_the_published_one(built, report, tmp_path):
    built.warehouse.report(tmp_path / "working.html")
    ours, theirs = (
        re.findall(r'<script type="application/gzip".*', file.read_text("utf-8"))
        for file in (tmp_path / "working.html", report)
    )
    assert len(ours) > 20
    only_ours = [part for part in ours if part not in theirs]
    assert [part for part in ours if part not in only_ours] == theirs
    names = [re.search('data-name="(.*?)"', part)[1] for part in only_ours]
    assert names == ["other_ids", "peptides", "peptide_levels"]


def test_sections_come_in_order_with_what_was_planted(page):
    assert page.locator("h2").all_text_contents() == [
        "Did it work?",
        "What changed?",
        "How much of my protein?",
        "One sample",
        "Standards",
        "Changes in pooled spectra",
        "Protein and mRNA",
        "Classifier",
        "Inputs",
        "Methods",
    ]
    assert page.locator("#quality h3").all_text_contents()[1:] == [
        "Proteins per sample",
        "Missing values",
        "Intensity by sample",
        "CV by condition",
        "Principal components",
        "Correlations",
        "Samples",
    ]
    assert page.locator(".tile b").all_text_contents()[:3] == ["4", "60", "0%"]
    assert cells(page, "Files", 6).count(f"{N_ABOVE_FDR} above FDR") == 4
    assert set(INDUCED) <= set(cells(page, "Changed by spectra"))
    assert cells(page, "Enriched terms")[0] == "stress"
    assert "R² of logarithms: APEX 0.9" in card(page, "Replicates").text_content()
    assert "imulated" not in page.locator("main").text_content()


def test_the_volcano_is_coloured_by_the_q_values_of_the_table_and_the_mart(page, built):
    mart = built.rows("select protein_id, q_value, log2_fold_change from marts.protein_changes")
    table = {row["protein_id"]: row for row in downloaded(page, "All proteins")}
    for protein, q_value, fold in mart:
        shown = [float(table[protein][key]) for key in ("q_value", "log2_fold_change")]
        assert shown == pytest.approx([q_value, fold], rel=1e-3)
    for label, limit in ("1%", 0.01), ("5%", 0.05):
        choose(page, "changes", "FDR", label)
        [up] = [t for t in plotted(page, "Volcano") if t.get("name") == "Higher in starved"]
        coloured = {re.search("<b>(.*?)</b>", text)[1] for text in up["hovertext"]}
        assert coloured == {protein for protein, q, fold in mart if q < limit and fold > 0}
    assert set(INDUCED) <= coloured
    assert "GEN21" in card(page, "Volcano").locator(".annotation-text").all_text_contents()
    [heatmap] = plotted(page, "Changed proteins")
    assert [value > 0 for value in heatmap["z"][0]] == [False, False, True, True]


def test_a_protein_is_found_by_name_or_click_and_has_the_marts_numbers(page, built):
    assert find(page, "gen5") == "GEN5"  # before GEN50
    assert find(page, "p00022") == "GEN22"
    amounts = built.rows(
        "select amount from marts.protein_quantities where protein_id = 'P00022' order by 1"
    )
    points = [y for t in plotted(page, "in every sample") if "hovertext" in t for y in t["y"]]
    assert sorted(points) == pytest.approx([amount for (amount,) in amounts], rel=3e-4)
    keys = ["amount", "amount_low", "amount_high", "replicate_low", "replicate_high", "mrna_level"]
    means = built.rows(
        f"select {', '.join(keys)} from marts.condition_abundance, (select min(mrna_level) as"
        " mrna_level from marts.protein_per_mrna where protein_id = 'P00022')"
        " where protein_id = 'P00022' order by condition"
    )
    for row, expected in zip(downloaded(page, "GEN22 by condition"), means, strict=True):
        assert [float(row[key]) for key in keys] == pytest.approx(expected, rel=6e-3)

    gene = hover(page, "Rank abundance", 2)[0].split()[1]
    page.mouse.down()
    page.mouse.up()
    page.locator(".about h3", has_text=gene).wait_for()
    assert "#protein?" in page.url
    page.get_by_label("Find a protein").fill("no such gene")
    assert "No measured protein matches" in page.locator(".matches").text_content()
    assert find(page, "onerror") == ID
    assert MARKUP in page.locator(".about").text_content()
    assert page.locator("main").locator("img, i, script").count() == 0


def test_points_name_their_protein_and_markup_stays_text(page):
    name, description, _ = hover(page, "Rank abundance")
    assert (name.strip(), description) == (ID, MARKUP)
    assert hover(page, "Proteins per sample") == [f"{SAMPLE} (fed): 60 proteins"]
    assert hover(page, "Principal components") == [f"{SAMPLE} (fed)"]
    assert f"Amount in {SAMPLE}" in card(page, "Replicates").locator(".xtitle").text_content()
    for title in ("Standards against", "Volcano", "Z-scores", "Protein against mRNA"):
        assert re.fullmatch(r"P000\d\d (GEN\d+)?", hover(page, title, 5)[0])
    assert (cells(page, "Proteins in")[0], cells(page, "Proteins in", 3)[0]) == (ID, MARKUP)
    assert FILE in cells(page, "Files")
    assert page.locator("main").locator("img, i, script").count() == 0


def test_table_searches_sorts_pages_and_follows_the_sample(page, built):
    table = card(page, "Proteins in")
    table.get_by_role("button", name="Next").click()
    assert "11 to 20 of 60" in table.text_content()
    table.get_by_role("button", name="Gene").click()
    assert cells(page, "Proteins in", 2)[:2] == ["GEN3", "GEN4"]
    table.get_by_label("Search").fill("no such protein")
    assert "Nothing matches." in table.text_content()
    table.get_by_label("Search").fill("enzyme gen21")
    assert cells(page, "Proteins in") == ["P00021"]

    choose(page, "sample", "Sample", "starved_2")
    [(count,)] = built.rows(
        "select spectral_count from marts.protein_abundance"
        " where sample_id = 'starved_2' and protein_id = 'P00021'"
    )
    assert cells(page, "Proteins in starved_2", 8) == [f"{count:.0f}"]
    assert card(page, "Replicates").locator(".ytitle").text_content() == "Amount in starved_1"
    choose(page, "sample", "Method", "iBAQ")
    assert card(page, "Rank abundance").locator(".ytitle").text_content() == "iBAQ"
    table.get_by_label("Search").fill("")
    choose(page, "sample", "Method", "Amount")
    choose(page, "sample", "Sample", SAMPLE)


def test_figures_and_tables_are_saved(page):
    drawing = ElementTree.fromstring(saved(page, "Replicates", "SVG"))
    assert sum("point" in node.get("class", "").split() for node in drawing.iter()) == 60
    assert f"Amount in {SAMPLE}" in drawing.itertext()
    assert saved(page, "Rank abundance", "PNG").startswith(b"\x89PNG")
    assert f"'{SAMPLE}" in {row["sample_id"] for row in downloaded(page, "Samples")}
    rows = {row["protein_id"]: row for row in downloaded(page, "Proteins in")}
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
        assert page.locator("h2").all_text_contents() == ["Did it work?", "Classifier", "Inputs"]
        assert page.locator("select").count() == 0


def test_studies_of_counts_at_the_width_of_a_phone(browser, folder):
    """`pair` has one sample a side and an empty one; in `trios`, GAMMA is on one side only."""
    folder.fasta(PROTEINS | {"COPY GN=Twin": PROTEINS["DELTA"]})
    folder.spectra("empty", WWWWWWWWWK=1)
    folder.spectra("full", alpha_1=9, delta_1=4)
    folder.spectra("other", alpha_1=5, delta_1=8)
    sheet = [(run, run, "pair", "") for run in ("empty", "full", "other")]
    for i in range(6):
        folder.spectra(
            f"r{i}", alpha_1=90 + i, beta_1=50 - i, delta_1=70, gamma_1=(i % 2) * (30 + i)
        )
        sheet.append((f"r{i}", ("wt", "ko")[i % 2], "trios", f"day{i // 2}"))
    folder.table("samples.tsv", "run condition study day", sheet)
    folder.configure(
        settings={"min_match_rate": 0},
        samples=[{"path": "samples.tsv"}],
        comparisons=[{"a": "full", "b": "other"}, {"name": "loss", "a": "ko", "b": "wt"}],
    )
    folder.run()
    folder.warehouse.report(folder.path / "report.html")
    with opened(browser, folder.path / "report.html", width=390) as page:
        assert page.locator(".verdict h3").text_content().startswith("Look at sample empty.")
        assert "has one sample a side" in page.locator("#changes").text_content()
        assert len(plotted(page, "Fold change against amount")[0]["y"]) == 2
        assert find(page, "delta") == find(page, "copy") == "Twin"
        assert "cannot tell it from" in page.locator(".about").text_content()
        assert cells(page, "Files", 7)[0] == "0%"
        choose(page, "sample", "Sample", "empty")
        assert "empty has no estimates." in page.locator("#sample").text_content()
        assert page.evaluate("document.documentElement.scrollWidth") == 390

        choose(page, "chooser", "Study", "trios")
        assert cells(page, "Samples") == ["r1", "r3", "r5", "r0", "r2", "r4"]
        traces = plotted(page, "Volcano")
        [apart] = [t for t in traces if t["x"] and t.get("marker", {}).get("symbol")]
        assert "GAMMA" in apart["hovertext"][0]
        assert apart["x"][0] > max(x for t in traces if t.get("name") for x in t["x"])
        assert "higher in ko" in page.locator("#changes .tiles").text_content()
        choose(page, "quality", "Colour by", "day")
        groups = [t["name"] for t in plotted(page, "Principal components") if "name" in t]
        assert groups == ["day0", "day1", "day2"]
        assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_200_samples_fit_in_10_mb_with_every_amount(browser, built, tmp_path):
    copy = shutil.copyfile(built.path / "published.duckdb", tmp_path / "copy.duckdb")
    write_cohort(copy)
    Warehouse(db=copy, threads=1).report(tmp_path / "report.html")
    assert (tmp_path / "report.html").stat().st_size < 10_000_000
    with duckdb.connect(copy) as connection:
        amounts = connection.sql(
            "select protein_id, amount from marts.protein_quantities where sample_id = 's199'"
        ).fetchall()
    with opened(browser, tmp_path / "report.html") as page:
        labels = card(page, "Principal components").locator(".annotation-text")
        assert labels.all_text_contents() == [OUTLIER]
        choose(page, "sample", "Sample", "s199")
        assert "To keep this page small" in page.locator("#sample").text_content()
        shown = {row["protein_id"]: float(row["amount"]) for row in downloaded(page, "Proteins in")}
    assert shown == pytest.approx(dict(amounts), rel=6e-3)


def test_a_file_without_study_marts_says_so_and_the_demo_is_called_simulated(
    browser, built, tmp_path
):
    with (api.demo(tmp_path / "demo").parent / "proteome.fasta").open() as fasta:
        description = re.sub(r" \w\w=.*", "", fasta.readline().strip().partition(" ")[2])
    marts = (
        "protein_quantities condition_abundance group_members sample_attributes sample_quality"
        " protein_changes comparison_sides settings"
    )
    drops = "".join(f"drop table marts.{mart};" for mart in marts.split())
    report = altered(
        built, tmp_path, f"{drops} update marts.proteins set description = '{description}'"
    )
    with opened(browser, report) as page:
        assert page.locator("h2").all_text_contents()[:2] == ["Did it work?", "One sample"]
        assert "An earlier percell built this file" in page.locator(".verdict").text_content()
        assert cells(page, "Enriched terms")[0] == "stress"
        assert page.locator(".simulated").text_content().startswith("Simulated data")


def test_regulation_is_drawn_by_class_and_leads_to_the_protein(browser, folder):
    full_project(folder).run()
    folder.warehouse.report(folder.path / "report.html")
    chosen = "from marts.regulation where comparison = 'x_vs_y'"
    classes = dict(folder.rows(f"select protein_id, regulation {chosen}"))
    [(share,)] = folder.rows(
        "select share_explained from marts.regulation_summary where comparison = 'x_vs_y'"
    )
    with opened(browser, folder.path / "report.html") as page:
        choose(page, "regulation", "Comparison", "x_vs_y")
        said = f"{share:.0%}explained by mRNA, a lower bound"
        assert page.locator("#regulation .tile").first.text_content().startswith(said)
        names = [trace.get("name") for trace in plotted(page, "Protein against mRNA in")]
        assert f"Follows mRNA ({[*classes.values()].count('follows_mrna')})" in names
        rows = downloaded(page, "Regulation in")
        assert {row["protein_id"]: row["regulation"] for row in rows} == classes
        card(page, "Regulation in").locator("tbody button").first.click()
        settle(page)
        assert page.locator(".about h3").text_content() == rows[0]["name"]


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

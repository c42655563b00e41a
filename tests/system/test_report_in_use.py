"""The report as someone who was sent it uses it: Back, links, saved files and the methods."""

import csv
from xml.etree import ElementTree

import pytest

from support.browser import card, choose, chromium, opened, plotted, saved, settle
from support.experiment import full_project
from support.projects import Folder, percell

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = full_project(
        Folder(tmp_path_factory.mktemp("used")), aliases=[{"path": "aliases.tsv"}]
    )
    folder.table("aliases.tsv", "protein alias", [("P005", "hexokinase-two")])
    folder.run()
    folder.warehouse.report(folder.path / "report.html")
    return folder


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser, built):
    with opened(browser, built.path / "report.html") as shown:
        yield shown


def shown_protein(page):
    settle(page)
    return page.locator(".about h3").text_content()


def search(page, words):
    page.get_by_label("Find a protein").fill(words)
    page.keyboard.press("Enter")
    return shown_protein(page)


def back(page, top):
    page.go_back()
    page.wait_for_function("top => Math.abs(scrollY - top) < 3", arg=top)
    settle(page)


def downloaded(page, title):
    return list(csv.DictReader(saved(page, title, "CSV").decode("utf-8-sig").splitlines()))


def test_back_a_reload_and_a_link_show_what_was_shown(page):
    first = shown_protein(page)
    page.get_by_role("link", name="Changes").click()
    choose(page, "changes", "Comparison", "x_vs_y")
    choose(page, "changes", "FDR", "1%")
    name = card(page, "All proteins").locator("tbody button").nth(3)
    name.scroll_into_view_if_needed()
    top, clicked = page.evaluate("scrollY"), name.text_content()
    name.click()
    assert shown_protein(page) == clicked != first
    assert page.evaluate("document.activeElement.textContent") == "How much of my protein?"

    at_protein = page.evaluate("scrollY")
    assert search(page, "GP007") == "GP007"
    back(page, at_protein)
    page.locator(".about h3", has_text=clicked).wait_for()
    link = page.url
    back(page, top)
    assert page.evaluate("document.activeElement.textContent") == "What changed?"

    page.reload()
    settle(page)
    page.wait_for_function("top => Math.abs(scrollY - top) < 3", arg=top)
    other = page.context.new_page()
    other.goto(link)
    assert shown_protein(other) == clicked
    assert other.locator('#changes select[name="FDR"]').input_value() == "0.01"
    assert other.locator('#changes select[name="Comparison"]').input_value() == "x_vs_y"


def test_filters_keep_their_meaning_and_the_order(page, built):
    choose(page, "changes", "Comparison", "x_vs_y")
    card(page, "All proteins").get_by_role("button", name="Name", exact=True).click()
    choose(page, "changes", "List", "changed")
    choose(page, "changes", "FDR", "10%")
    rows = downloaded(page, "Changed proteins of")
    changed = "from marts.protein_changes where comparison = 'x_vs_y' and q_value < 0.1"
    assert [(row["name"],) for row in rows] == built.rows(f"select name {changed} order by 1")
    assert (rows[0]["side_a"], rows[0]["side_b"], rows[0]["limits"]) == ("x", "y", "FDR 10%")
    assert {(row["test"] == "detection", bool(row["bound"])) for row in rows} <= {(0, 0), (1, 1)}

    choose(page, "changes", "Fold", "4 or more")
    traces = [t for t in plotted(page, "Volcano") if t.get("legendgroup") == "#5d6b77"]
    [(n_small,)] = built.rows(f"select count(*) {changed} and abs(log2_fold_change) < 2")
    assert traces[0]["name"] == "Significant, under 4-fold"
    assert sum(len(trace["x"]) for trace in traces) == n_small


def test_saved_files_say_what_they_show(page):
    def words(title):
        return " ".join(ElementTree.fromstring(saved(page, title, "SVG")).itertext())

    choose(page, "changes", "Comparison", "x_vs_y")
    with page.expect_download() as download:
        card(page, "Volcano").get_by_role("button", name="PNG").click()
    assert download.value.suggested_filename == "volcano-of-x-vs-y-fdr-5.png"
    assert search(page, "GP007") == "GP007"
    assert "GP007 (P007) in every sample" in words("in every sample")
    assert downloaded(page, "by condition")[0]["amount_unit"] == "Amount, molecules per cell"
    choose(page, "quality", "Colour by", "sex")
    assert {"f", "m", "sex"} <= set(words("Proteins per sample").split())
    assert {row["sex"] for row in downloaded(page, "Samples")} == {"f", "m"}


def test_a_protein_is_found_by_any_id_and_shows_its_peptides(page, built):
    assert search(page, "GP004_SIM") == "GP004"
    assert search(page, ">sp|P003|GP003_SIM Simulated protein") == "GP003"
    assert search(page, "hexokinase-two") == "GP005"
    measured = built.rows(
        "select peptide, list(intensity / scale_factor order by sample_id) from detail.peptides"
        " join marts.sample_quality using (sample_id) where protein_id = 'P005' group by peptide"
    )
    drawn = {t["name"]: [y for y in t["y"] if y] for t in plotted(page, "Peptides of GP005")}
    assert drawn == {peptide: pytest.approx(values, rel=3e-4) for peptide, values in measured}


def test_a_zoom_can_be_undone(page):
    figure = card(page, "Principal components")
    reset, plot = figure.get_by_role("button", name="Reset zoom"), figure.locator(".plot")
    plot.scroll_into_view_if_needed()
    box, whole = plot.bounding_box(), plot.evaluate("plot => plot.layout.xaxis.range")
    assert not reset.is_visible()
    page.mouse.move(box["x"] + 150, box["y"] + 120)
    page.mouse.down()
    page.mouse.move(box["x"] + 300, box["y"] + 250, steps=4)
    page.mouse.up()
    reset.click()
    reset.wait_for(state="hidden")
    assert plot.evaluate("plot => plot.layout.xaxis.range") == pytest.approx(whole)


def test_the_methods_follow_the_project(page, built):
    printed = percell("report", "--methods", cwd=built.path).stdout.strip()
    assert page.locator("#methods .card p").last.text_content() == printed
    for words in (
        "Identifications were filtered at a false discovery rate of 1%.",
        "normalised by the proteins that vary least",
        "The comparison x_vs_y was adjusted for batch and sex.",
        "per_cell was made in molecules per cell and adjusted for batch.",
        "fitted with condition as a random effect",
        "Smyth 2004",
        "calibrated on standards",
    ):
        assert words in printed
    assert "Lund" not in printed


def test_the_methods_claim_nothing_that_was_not_done(folder):
    folder.spectra("a", alpha_1=3, beta_1=2)
    folder.configure(settings={"scale_by": "none"})
    folder.run()
    text = folder.warehouse.methods()
    assert "Identifications were taken as already filtered. Proteins were quantified by" in text
    assert "Samples were not normalised. Molar amounts were estimated by APEX" in text
    assert not any(word in text for word in ("discovery", "tested", "per cell", "mRNA"))

"""The bundle in a real Superset: through its API, and as a browser draws it."""

import os
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from support.browser import chromium
from support.starvation import (
    INDUCED,
    ODD_ATTRIBUTES,
    ODD_SAMPLES,
    PROTEINS,
    READS,
    write_experiment,
    write_reads,
)
from support.superset import PATIENCE, Client, serving, signed_in

COMMAND = os.environ.get("PERCELL_SUPERSET")
pytestmark = pytest.mark.skipif(not COMMAND, reason="`make test-superset` runs it")

HEART = list(ODD_SAMPLES)[:4]
HEADERS = ["sp|P00001|X1_YEAST Enzyme OS=Yeast GN=<b>1e5</b>"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("lab")
    options = {"samples": ODD_SAMPLES, "attributes": ODD_ATTRIBUTES, "headers": HEADERS}
    folder = write_experiment(path, **options, mrna=READS)
    write_reads(folder, HEART)
    folder.run()
    folder.warehouse.dashboard(path / "superset.zip")
    return folder


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(Path(COMMAND), tmp_path_factory.mktemp("superset")) as server:
        yield server


@pytest.fixture(scope="module")
def superset(built, browser, server):
    client = Client(browser.new_context().request, *server)
    client.load(built.path / "superset.zip")
    return client


@pytest.fixture(scope="module")
def dashboard(superset):
    return max(superset.ask("dashboard/")["ids"])


@pytest.fixture(scope="module")
def charts(superset, dashboard):
    """Their ids, by the first word of their titles."""
    found = superset.ask(f"dashboard/{dashboard}/charts")["result"]
    return {chart["slice_name"].split()[0]: chart["id"] for chart in found}


@pytest.fixture(scope="module")
def page(superset, browser, server):
    with signed_in(browser, *server) as page:
        yield page


def show(page, superset, dashboard):
    page.goto(f"{superset.address}/superset/dashboard/{dashboard}/")


def expect_column(page, chart, place, texts):
    cells = page.locator(f"#chart-id-{chart} tbody td:nth-child({place})")
    expect(cells).to_have_text(texts, timeout=PATIENCE)


def choose(page, title, text):
    box = page.get_by_role("combobox", name=title)
    box.click(force=True)
    box.fill(text)
    page.locator(".ant-select-item-option:visible", has_text=text).first.click()
    page.keyboard.press("Escape")


def apply(page):
    page.get_by_role("button", name="Apply filters").click()


def test_every_chart_gives_data(superset, charts):
    sizes = {
        title: superset.ask(f"chart/{chart}/data/")["result"][0]["rowcount"]
        for title, chart in charts.items()
    }
    n_samples, n_proteins = len(ODD_SAMPLES), len(PROTEINS)
    assert sizes == {
        "Proteins": n_samples,
        "Quality": n_samples,
        "Volcano": n_proteins,  # the liver has one sample a side, so no p-values
        "Changes": 2 * n_proteins,
        "Quantity": 5 * n_samples,
        "Amount": 4 * n_proteins,
        "Regulation": n_proteins,
        "Share": 1,
    }


def test_the_numbers_are_those_of_the_marts(built, superset, charts):
    rows = superset.rows(charts["Quantity"], study="heart", protein="GEN21 (P00021)")
    query = "select sample_id, quantity from marts.protein_quantities where name = 'GEN21'"
    expected = dict(built.rows(f"{query} and study = 'heart'"))
    assert {row["sample_id"]: row["mean quantity"] for row in rows} == pytest.approx(expected)
    points = sorted(superset.rows(charts["Volcano"]), key=lambda row: -row["log2 fold change"])
    assert sorted(re.search(r"P\d+", row["point"])[0] for row in points[:4]) == INDUCED


def test_the_browser_draws_it_and_each_filter_acts(built, superset, dashboard, charts, page):
    show(page, superset, dashboard)
    expect_column(page, charts["Quality"], 1, HEART)
    expect(page.locator(".slice_container canvas")).to_have_count(4, timeout=PATIENCE)
    expect_column(page, charts["Changes"], 2, ["starved_vs_fed (heart)"] * 10)
    page.screenshot(path=built.path / "dashboard.png")

    choose(page, "Condition", "starved")
    choose(page, "Protein", "1e5")
    apply(page)
    expect_column(page, charts["Quality"], 1, HEART[2:])
    expect_column(page, charts["Amount"], 2, ["starved"])
    expect_column(page, charts["Changes"], 1, ["<b>1e5</b> (P00001)"])

    choose(page, "Study", "liver")
    page.get_by_text("starved_vs_fed (liver)").first.wait_for()  # the comparison follows the study
    apply(page)
    expect_column(page, charts["Changes"], 2, ["starved_vs_fed (liver)"])
    expect_column(page, charts["Quality"], 1, ["l2"])


def test_it_can_be_imported_again_and_beside_another(built, superset):
    before = superset.ask("dashboard/")["count"]
    superset.load(built.path / "superset.zip")
    assert superset.ask("dashboard/")["count"] == before
    other = built.path / "another name.duckdb"
    other.write_bytes((built.path / "published.duckdb").read_bytes())
    built.warehouse.dashboard(built.path / "other.zip", mounted_at=str(other))
    superset.load(built.path / "other.zip")
    assert superset.ask("dashboard/")["count"] == before + 1
    assert superset.rows(max(superset.ask("chart/")["ids"]))


def test_a_new_sample_shows_and_no_comparison_is_needed(built, superset, dashboard, charts, page):
    assert len(superset.rows(charts["Quality"], study="heart")) == len(HEART)
    samples = ODD_SAMPLES | {"new": "fed"}
    attributes = {"study": [*ODD_ATTRIBUTES["study"], "heart"]}
    options = {"samples": samples, "attributes": attributes, "headers": HEADERS}
    write_experiment(built.path, **options, comparisons=[]).run()
    rows = superset.rows(charts["Quality"], study="heart")
    assert [row["sample_id"] for row in rows] == [*HEART, "new"]
    show(page, superset, dashboard)
    expect_column(page, charts["Quality"], 1, [*HEART, "new"])
    choose(page, "Condition", "fed")
    apply(page)
    expect_column(page, charts["Quality"], 1, [*HEART[:2], "new"])

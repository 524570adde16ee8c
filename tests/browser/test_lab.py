"""The Lab page."""

import csv
import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.support import sample

STREAM = "from,to,time\n" + "".join(f"v{t % 13},v{t * t % 17},{t}\n" for t in range(400))


def open_lab(app):
    app.page.goto(app.url + "/lab?sample=tour")
    expect(app.button("Run the sweep")).to_be_visible()
    app.settle()
    return app.page


def fill(app, label, value):
    app.settle()
    box = app.page.get_by_role("spinbutton", name=label, exact=True)
    box.fill(str(value))
    box.press("Enter")
    app.settle()


def use_seeds(app, count):
    app.button("More options").click()
    fill(app, "Seeds", count)
    app.page.keyboard.press("Escape")


def wait_for_results(app):
    expect(app.button("Open in Explore")).to_be_visible(timeout=90_000)
    app.settle()


def download(app):
    with app.page.expect_download() as started:
        app.button("Download CSV").click()
    return list(csv.DictReader(started.value.path().read_text("utf-8-sig").splitlines()))


def upload(app, name, text):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    app.page.locator("input[type=file]").set_input_files(file)


def test_a_clicked_point_opens_in_the_explorer_and_the_results_stay(app):
    page = open_lab(app)
    fill(app, "Vertices", 12)
    fill(app, "Updates", 10)
    use_seeds(app, 3)
    app.button("Run the sweep").click()
    wait_for_results(app)
    expect(page.get_by_text(re.compile(r"Preprocessing: [\d.]+ to"))).to_be_visible()
    expect(app.button("Open in Explore")).to_be_in_viewport(ratio=1)
    rows = download(app)
    assert (len(rows), rows[0]["vertices"], rows[0]["updates"]) == (3 * 66, "12", "10")

    points = page.locator(".st-key-lab_chart_work .mark-symbol path")
    points.and_(page.get_by_label(re.compile("noise.*: 50%.*recompute"))).dispatch_event("click")
    expect(page.get_by_role("combobox", name="Strategy", exact=True)).to_have_value("recompute")
    app.settle()
    app.button("Open in Explore").click()
    expect(app.player).to_have_attribute("data-frame", re.compile("^[1-9]"))
    expect(app.button("Case:")).to_contain_text("50% wrong updates")

    app.visit("Lab")
    expect(page.get_by_role("spinbutton", name="Vertices")).to_have_value("12")
    assert download(app) == rows
    page.reload()
    wait_for_results(app)
    assert download(app) == rows
    page.get_by_role("tab", name="Findings").click()
    expect(page.get_by_text("Against recompute:")).to_be_visible()
    page.get_by_role("tab", name="Stores").click()
    expect(page.locator(".st-key-lab_chart_next_load .role-mark.mark-symbol path")).to_have_count(2)


def test_the_current_case_is_swept_and_a_store_opens(app):
    page = open_lab(app)
    app.choose("Graph and updates", "The current case")
    expect(page.get_by_text("The sweep replaces its prediction")).to_be_visible()
    use_seeds(app, 1)
    app.button("Run the sweep").click()
    wait_for_results(app)
    assert download(app)[0]["case"] == sample("tour").title
    page.get_by_role("tab", name="Stores").click()
    expect(page.get_by_role("combobox", name="Store")).to_be_visible()
    app.button("Open in Explore").click()
    expect(app.player).to_be_visible()


def test_the_own_prediction_then_sizes_whose_chart_downloads_with_its_legend(app):
    page = open_lab(app)
    app.choose("What to measure", "The case's own")
    expect(page.get_by_text("4 predicted updates and 6 real")).to_be_visible()
    use_seeds(app, 2)
    app.button("Run the sweep").click()
    wait_for_results(app)
    expect(page.locator(".st-key-lab_chart_work")).to_contain_text("classical: 3.67")

    app.choose("What to measure", "Ever larger")
    expect(page.get_by_role("combobox", name="How much")).to_be_visible()
    fill(app, "Largest n", 32)
    fill(app, "Updates", 5)
    app.button("Run the sweep").click()
    expect(page.locator(".st-key-lab_chart_time")).to_contain_text("against size")
    wait_for_results(app)
    with page.expect_download() as started:
        app.button("Download SVG: time").click()
    texts = set(ElementTree.parse(started.value.path()).getroot().itertext())
    assert {"rollback, nontrivial correction", "mean time, µs (log scale)", "32"} <= texts
    assert "Line: the median of 2 seeds. Band: the least to the most." in texts


def test_stop_keeps_the_finished_points(app):
    page = open_lab(app)
    fill(app, "Updates", 1500)
    use_seeds(app, 1)
    app.button("Run the sweep").click()
    expect(page.get_by_text(re.compile("^[1-9][0-9]? of 66 points"))).to_be_visible()
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    wait_for_results(app)
    done = len(download(app))
    expect(page.get_by_text(f"Stopped after {done} of 66 points")).to_be_visible()
    app.button("Carry on").click()
    further = "|".join(map(str, range(done + 1, 66)))
    expect(page.get_by_text(re.compile(f"^({further}) of 66 points"))).to_be_visible()
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    wait_for_results(app)


def test_a_stream_file_good_or_bad(app):
    page = open_lab(app)
    app.choose("Graph and updates", "A stream file")
    expect(page.get_by_test_id("stFileUploader")).to_be_visible()
    app.button("Run the sweep").click()
    expect(page.get_by_test_id("stAlert")).to_contain_text("choose a file")
    upload(app, "*a*.csv", "from,to,time\na,b,1\nb,c,![x](y)\n")
    expect(page.get_by_test_id("stAlert").first).to_contain_text("*a*.csv, line 3")
    upload(app, "=1+1.csv", STREAM)
    expect(page.get_by_test_id("stAlert")).to_have_count(0)
    fill(app, "Updates", 10)
    use_seeds(app, 1)
    app.button("Run the sweep").click()
    wait_for_results(app)
    assert {row["case"] for row in download(app)} == {"'=1+1.csv"}

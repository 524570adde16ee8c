"""The Debug page."""

import re

from playwright.sync_api import expect

from dynbfs.export.table import answer_template
from tests.export_support import MARKUP

# The tour's levels, but for a after update 2.
ANSWERS = """step,s,a,b,c,d,e,f,g
1,0,1,1,2,2,2,3,3
2,0,1,1,3,2,2,3,3
"""


def upload(app, data, name="mine.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": data}
    app.page.locator("input[type=file]").set_input_files(file)


def test_check_goes_to_the_first_wrong_vertex(app):
    app.open().visit("Debug")
    upload(app, b"step,vertex,level\n1,s,top")
    expect(app.page.get_by_role("alert")).to_contain_text("mine.csv, line 2: 'top' is not a level")
    upload(app, ANSWERS.encode())
    expect(app.page.get_by_text("vertex a on level 1, but it is on level 2")).to_be_visible()
    app.button("Go to update 2 in Explore").click()
    expect(app.player).to_have_attribute("data-step", "2")
    expect(app.page.get_by_test_id("verdict")).to_contain_text("You have vertex a on level 1")
    expect(app.narration).to_contain_text("your program has it where the dashed one is")
    expect(app.player.locator(".timeline .outcome").nth(1)).to_have_text("wrong")
    app.visit("Debug")
    expect(app.page.get_by_text("wrong for update 2, and incomplete")).to_be_visible()


def test_shrink_and_adopt(app):
    app.open().visit("Debug")
    app.button("Shrink", exact=True).click()
    app.button("Open in Explore").click()
    expect(app.player).to_have_attribute("data-kind", "falls")
    assert app.player.evaluate("root => root.player.playhead.trace.names.length") == 2


def test_names_stay_text(app):
    app.open(MARKUP).visit("Debug")
    with app.page.expect_download() as download:
        app.button("Download a template").click()
    template = download.value.path().read_bytes()
    assert template == answer_template(MARKUP)
    upload(app, template, "*a*.csv")
    expect(app.page.get_by_text(re.compile(r"a<br>b.* → .*x<y.* → .*R&D"))).to_be_visible()
    app.choose("Keep a case in which", "a vertex is lifted")
    app.settle()
    app.button("Shrink", exact=True).click()
    expect(app.page.get_by_text('Source: "a<br>b"')).to_contain_text('insert "a<br>b"→"=1+1"')
    expect(app.page.get_by_test_id("stMain").locator("em, b")).to_have_count(0)

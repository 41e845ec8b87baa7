import json
from pathlib import Path

from playwright.sync_api import expect

from tests.helpers.lab import ROOM_FOR_A_WIDGET, button, says

TUTORS = {"name": "tutors.csv", "mimeType": "text/csv", "buffer": b"Name,Best,Backup\nAl,Bea,Cy\nBo,Cy,Bea\n"}
PUPILS = {"name": "pupils.csv", "mimeType": "text/csv", "buffer": b"Name,1st,2nd\nBea,Bo,Al\nCy,Al,Bo\n"}


def use(lab):
    prediction = lab.widget("Predict")
    button(prediction, "A. Skip that choice").click()
    says(prediction, "Your pick is not right.")

    mine = lab.widget("OwnMarket")
    left, right = mine.locator("textarea").all()

    def tab(name):
        mine.get_by_role("tab", name=name).click()

    def upload(*files, name="Upload"):
        with lab.page.expect_file_chooser() as chooser:
            button(mine, name).click()
        chooser.value.set_files(files)

    def saved_market():
        tab("5 Save")
        with lab.page.expect_download() as download:
            mine.get_by_role("link", name="Download market.json").click()
        return json.loads(Path(download.value.path()).read_bytes())

    right.fill("")
    left.fill("Ana: Raj, Raj\n\nRaj: Ana")
    tab("5 Save")
    says(mine.locator('[role="alert"] >> visible=true'), "use “Drop repeated choices”")
    assert mine.get_by_role("link").count() == 0
    tab("1 Bring it")
    mine.get_by_label("Drop repeated choices").check()
    assert saved_market() == {"men": {"Ana": ["Raj"]}, "women": {"Raj": ["Ana"]}}

    tab("1 Bring it")
    upload(TUTORS | {"buffer": bytes(11 * 2**20)})
    says(mine, "would pass the limit of 8 MB")
    upload(TUTORS)
    says(mine, "found only one side")
    button(mine, "Empty the boxes").click()
    expect(left).to_have_value("")
    upload(TUTORS)
    expect(left).to_have_value(TUTORS["buffer"].decode())
    upload(PUPILS)
    says(mine, "Set “Lists” in tab 2")
    upload({"name": "places.csv", "mimeType": "text/csv", "buffer": b"Bea,2\n"}, name="Upload places")
    says(mine, "places.csv: each row")
    tab("2 Check it")
    mine.get_by_label("Lists", exact=True).select_option(label="remove Backup (3)")
    says(mine, "list_columns={'tutors.csv': [2]}")
    assert saved_market()["capacities"] == {"Bea": 2, "Cy": 1}

    tab("1 Bring it")
    button(mine, "Put the sample back").click()
    tab("3 Compare")
    says(mine, "Gale–Shapley, mentors propose")
    tab("4 Explore")
    says(mine, "Gini weights")
    assert mine.bounding_box()["height"] <= ROOM_FOR_A_WIDGET
    tab("5 Save")
    mine.get_by_label("Seed").fill("2718")
    mine.get_by_label("Seed").press("Enter")
    says(mine, "with the seed 2718.")
    button(mine, "Ilse").click()
    says(mine, "Ilse: you got none of your choices.")
    assert mine.bounding_box()["height"] <= ROOM_FOR_A_WIDGET
    tab("1 Bring it")

from tests.helpers.lab import button, says, thing


def use(lab):
    proof = lab.widget("OnlyAssignments")
    button(proof, "Next ▶").click()
    says(proof, "he and w2.2 would block")

    flipper = lab.widget("FormulaFlipper")
    button(flipper, "v4").click()
    says(flipper, "⌊20 / 6⌋ = 3")
    thing(flipper, "c4").hover()
    says(flipper.locator(".tip"), "is unsatisfied, and takes off 6")
    assert flipper.locator('[data-name="w4.4"][data-lit]').count() == 2  # in her ring, and as a bar
    button(flipper, "v2").focus()
    lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("Enter")
    says(flipper, "⌊14 / 6⌋ = 2")
    flipper.get_by_role("textbox").fill("(1 2) (-1 2)")
    lab.page.keyboard.press("Enter")
    says(flipper, "⌊4 / 3⌋ = 1")
    says(flipper.locator("option:checked"), "your own formula")
    button(flipper, "v2").tap()
    says(flipper, "⌊1 / 3⌋ = 0")

from tests.helpers.lab import button, says, thing


def use(lab):
    predict = lab.widget("Predict")
    button(predict, "B. His worse partner, w2.2").click()
    says(predict, "Your pick is right.")

    ring = lab.widget("RingByHand")
    button(ring, "… (the rest) for m2.1").click()
    says(ring, "m2.1 and w2.2 block.")
    button(ring, "w2.2 for m2.1").tap()
    button(ring, "w2.5 for m2.2").click()
    button(ring, "w2.5' for m2.5").click()
    button(ring, "w2.1 for m2.5'").press("Enter")
    says(ring, "Stable: v2 is true")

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

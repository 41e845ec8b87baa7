from tests.helpers.lab import button, says, thing


def use(lab):
    candidates = lab.widget("Candidates")
    button(candidates, "Sort, worst-off first").click()
    says(candidates, "Back to the two sides")
    thing(candidates, "w10").hover()
    says(candidates.locator(".tip"), "with m9 (choice 10)")

    predict = lab.widget("Predict")
    button(predict, "A. All five").click()
    says(predict, "Your pick is not right.")

    transfer = lab.widget("Transfer")
    lab.drag(thing(transfer, "Bea"), (0, 27))
    says(transfer, "Bea hands 2 to Eve")
    thing(transfer, "Bea").focus()
    lab.page.keyboard.press("ArrowDown")
    says(transfer, "Bea hands 3 to Eve")

    cut = lab.widget("MinimumCut")
    button(cut, "ρ3").click()
    says(cut, "This cut has infinite capacity")
    button(cut, "ρ4").tap()
    button(cut, "ρ1").focus()
    lab.page.keyboard.press("Enter")
    says(cut, "This cut has capacity 9")

    exercise = lab.widget("MinimumCut", 1)
    button(exercise, "ρ2").click()
    says(exercise, "This cut has capacity 15")
    says(exercise, "Your answer is written")
    assert "That set is closed, but" in lab.verdict("3.4")

    flow = lab.widget("Steps")
    button(flow, "Next ▶").click()
    says(flow, "A flow of")

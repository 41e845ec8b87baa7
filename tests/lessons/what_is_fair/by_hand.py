from tests.helpers.lab import button, says, thing


def use(lab):
    candidates = lab.widget("Candidates")
    button(candidates, "Sort, worst-off first").click()
    says(candidates, "Back to the names")
    thing(candidates, "w10").hover()
    says(candidates.locator(".tip"), "with m9 (choice 10)")

    transfer = lab.widget("Transfer")
    lab.drag(thing(transfer, "Bea"), (0, 27))
    says(transfer, "Bea hands 2 to Eve")
    thing(transfer, "Bea").focus()
    lab.page.keyboard.press("ArrowDown")
    says(transfer, "Bea hands 3 to Eve")

    cut = lab.widget("MinimumCut")
    button(cut, "ρ3").click()
    says(cut, "This cut has infinite capacity")
    button(cut, "ρ2").tap()
    button(cut, "ρ1").focus()
    lab.page.keyboard.press("Enter")
    says(cut, "This cut has capacity 12")

    exercise = lab.widget("MinimumCut", 1)
    button(exercise, "ρ2").click()
    says(exercise, "This cut has capacity 15")

    flow = lab.widget("Steps")
    button(flow, "Next ▶").click()
    says(flow, "A flow of")

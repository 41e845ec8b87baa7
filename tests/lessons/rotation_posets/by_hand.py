from tests.helpers.lab import button, says, thing


def use(lab):
    finder = lab.widget("RotationFinder")
    for man in ["Bram", "Drew", "Fred"]:
        button(finder, man).click()
        says(finder, f"{man}'s next woman")
    button(finder, "Eliminate").click()
    says(finder, "You moved Bram to June, Drew to Lucy and Fred to Hana")

    proof = lab.widget("Proof")
    button(proof, "Next ▶").click()
    says(proof, "three men lose")

    picker = lab.widget("RotationPicker")
    button(picker, "m4").tap()
    button(picker, "m1").click()
    says(picker, "You have picked m1 and m4")
    says(picker, "Your answer is written")
    assert "do not form a cycle" in lab.verdict("2.4")

    toggles = lab.widget("RotationToggles")
    thing(toggles, "ρ1").hover()
    says(toggles.locator(".tip"), "m4 goes from w7 to w6")
    assert thing(toggles, "m4").get_attribute("data-lit") is not None
    button(toggles, "ρ3").click()
    button(toggles, "Show the lattice").click()
    says(toggles, "This is x5 in the lattice")
    button(toggles, "x1").focus()
    lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("Enter")
    says(toggles, "From x5 to x2 you put back ρ1 and ρ3")
    button(toggles, "ρ1").tap()
    says(toggles, "This is x4 in the lattice")

    puzzle = lab.widget("Sandbox")
    joy, fay = (button(puzzle, f"{woman} in Sam's list") for woman in ("Joy", "Fay"))
    lab.drag(joy, (fay.bounding_box()["x"] - joy.bounding_box()["x"], 0))
    says(puzzle, "4 stable matchings")
    says(puzzle, "Your answer is written")
    assert "✓" in lab.verdict("2.6")

    sandbox = lab.widget("Sandbox", 1)
    button(sandbox, "Hana in Adam's list").click()
    says(sandbox, "No stable matching has Adam–Hana")
    button(sandbox, "Adam in Kira's list").tap()
    says(sandbox, "Adam–Kira is a couple in")
    button(sandbox, "x1").click()
    says(sandbox, "the partners in x1")
    button(sandbox, "Adam in Gail's list").press("ArrowLeft")
    says(sandbox, "This market has 6 stable matchings")
    lab.page.keyboard.press("ArrowRight")
    says(sandbox, "This market has 8 stable matchings")
    button(sandbox, "Show as code").click()
    says(sandbox, "'Gail': ['Chen', 'Adam',")
    button(sandbox, "Show the diagrams").click()
    says(sandbox, "The poset: 4 rotations")

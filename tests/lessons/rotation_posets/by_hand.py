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

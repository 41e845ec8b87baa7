from lab import button, says, thing


def use(lab):
    toggles = lab.widget("RotationToggles")
    thing(toggles, "ρ1").hover()
    says(toggles.locator(".tip"), "m4 goes from w7 to w6")
    assert thing(toggles, "m4").get_attribute("data-lit") is not None
    button(toggles, "ρ3").click()
    says(toggles, "This is x5 in the lattice")
    button(toggles, "x1").focus()
    lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("Enter")
    says(toggles, "From x5 to x2 you put back ρ1 and ρ3")
    button(toggles, "ρ1").tap()
    says(toggles, "This is x4 in the lattice")

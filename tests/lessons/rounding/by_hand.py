from tests.helpers.lab import button, says, thing


def use(lab):
    square = lab.widget("FractionalPoint")
    lab.drag(thing(square, "the point y"), (300, -220))
    says(square, "At y = (1, 1), the sum is 65")
    thing(square, "the point y").focus()
    for key in ["ArrowLeft", "ArrowDown"] * 3:
        lab.page.keyboard.press(key)
    says(square, "(3/4, 3/4), the sum is 64 and the GGI is 4.3075")
    thing(square, "w7").hover()
    says(square.locator(".tip"), "disutility 4.75")

    water = lab.widget("WaterLine")
    lab.drag(thing(water, "the water line"), (0, -135))
    says(water, "That makes 18, which is exactly")

    threshold = lab.widget("ThresholdSlider")
    lab.slide(threshold, 0.9, 0)
    says(threshold, "Above their mark: Abe, Bo, Dev, Eli, Hugh and Ivo")
    thing(threshold, "ρ7").hover()
    says(threshold.locator(".tip"), "Abe goes from Sue to Rae")

    proof = lab.widget("DoublingProof")
    button(proof, "Next ▶").tap()
    says(proof, "Ivo: in the relaxation")
    button(proof, "◀ Back").focus()
    lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("Enter")
    says(proof, "5.54 ≤ 11.1")

    tight = lab.widget("TightInstance")
    lab.slide(tight, 0)
    says(tight, "1.96 times")

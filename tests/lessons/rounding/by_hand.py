from tests.helpers.lab import button, says, thing


def use(lab):
    prediction = lab.widget("Predict")
    button(prediction, "A. At that corner").click()
    says(prediction, "Your pick is not right.")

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

    game = lab.widget("DoublingGame")
    lab.drag(thing(game, "ρ9's share"), (300, 0), (400, 0))
    says(game, "Abe goes from 64 to 64")
    thing(game, "ρ7's share").focus()
    for _ in range(5):
        lab.page.keyboard.press("ArrowLeft")
    says(game, "Abe goes from 34 to 64, which is 1.88 times")
    game.locator("select").select_option("0.7")
    thing(game, "ρ9's share").focus()
    lab.page.keyboard.press("ArrowRight")
    says(game, "Past the mark: Sue")

    proof = lab.widget("DoublingProof")
    button(proof, "Next ▶").tap()
    says(proof, "Ivo: in the relaxation")
    button(proof, "◀ Back").focus()
    lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("Enter")
    says(proof, "28.4 ≤ 56.8")

    tight = lab.widget("TightInstance")
    lab.slide(tight, 0)
    says(tight, "1.96 times")

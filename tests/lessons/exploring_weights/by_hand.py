from tests.helpers.lab import button, says, thing


def use(lab):
    predict = lab.widget("Predict")
    button(predict, "B. Still x12").click()
    says(predict, "Your pick is not right.")

    explorer = lab.widget("Explorer")
    lab.slide(explorer.locator(".widget-slider"), 0.05, 0.95, 0.1, 1.02)
    says(explorer, "Weights, q = 1")
    says(explorer, "x18 wins")
    thing(explorer, "x5").click()
    says(explorer, "x5 wins")
    says(explorer.locator(".widget-readout"), "0.5")
    thing(explorer, "Sue").hover()
    says(explorer.locator(".tip"), "with Abe (choice 10)")
    assert thing(explorer, "Abe–Sue").get_attribute("data-lit") is not None

    breakpoints = lab.widget("Breakpoints")
    button(breakpoints, "Next ▶").tap()
    says(breakpoints, "Past q = 0.502, x5 wins")

    chart = lab.widget("WinnerMap")
    lab.drag(thing(chart, "The point"), (-300, -300))
    says(chart, "p = 3: x15 wins")
    thing(chart, "The point").press("ArrowDown")
    says(chart, "p = 2.75")

    drawn = lab.widget("WeightSliders")
    button(drawn, "Minmax").click()
    says(drawn, "A tie: x15 = x16")
    lab.drag(thing(drawn, "Weight 2"), (0, -17), (400, 0))
    says(drawn, "x16 wins")
    thing(drawn, "Weight 1").focus()
    lab.page.keyboard.press("Tab")
    for _ in range(20):
        lab.page.keyboard.press("ArrowUp")
    says(drawn, "x5 wins")

    sandbox = lab.widget("Sandbox")
    lab.drag(button(sandbox, "Sam in Fay's list"), (200, 0))
    says(sandbox, "The least sum of ranks, 16, belongs to x1 and x2")
    assert "ties for the least sum" in lab.verdict("4.6")
    button(sandbox, "Ray in Fay's list").press("ArrowRight")
    says(sandbox, "They differ")
    assert "Correct" in lab.verdict("4.6")

    stack = lab.widget("WeightStack")
    button(stack, "Play").click()
    says(stack, "2 × 22 + 1 × 20 + 2 × 9 = 82")

    inverse = lab.widget("InverseQuestion")
    button(inverse, "x16").click()
    says(inverse, "These weights choose x16")
    ten = lab.widget("InverseQuestion", 1)
    button(ten, "x2").press("Enter")
    says(ten, "1/2 of x1 and 1/2 of x4")

    exercise = lab.widget("WeightSliders", 1)
    button(exercise, "Utilitarian").click()
    says(exercise, "Your answer is written")
    assert "These weights choose x18" in lab.verdict("4.4")

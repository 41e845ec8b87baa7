from tests.helpers.lab import button, says, thing


def use(lab):
    prediction = lab.widget("Predict")
    button(prediction, "B. Ida again").click()
    says(prediction, "Your pick is right.")

    extremes = lab.widget("Steps")
    button(extremes, "Next ▶").click()
    says(extremes, "The projects propose")

    seats = lab.widget("Steps", 1)
    button(seats, "Next ▶").tap()
    says(seats, "3.21")

    lottery = lab.widget("TieLottery")
    thing(lottery, "Logic for Ida").hover()
    says(lottery.locator(".tip"), "Ida's rank 1, and Logic's rank 3")
    button(lottery, "Next ▶").click()
    says(lottery, "leaves out nobody")

    improvement = lab.widget("Improvement")
    button(improvement, "Logic for Dan").click()
    says(improvement, "Too many in Logic")
    button(improvement, "Robot for Ada").focus()
    lab.page.keyboard.press("Enter")
    says(improvement, "with 8 of 9 placed")

    explorer = lab.widget("Explorer")
    button(explorer, "Utilitarian").click()
    says(explorer, "q = 1")

    exercise = lab.widget("Improvement", 1)
    button(exercise, "Game for Eva").tap()
    says(exercise, "Too many in Game")
    button(exercise, "Maps for Cleo").click()
    button(exercise, "Logic for Ida").click()
    says(exercise, "Better off than at the start: Eva and Ida")
    says(exercise, "Your answer is written")
    assert lab.verdict("10.2").startswith("✓")

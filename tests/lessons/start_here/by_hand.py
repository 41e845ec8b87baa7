from tests.helpers.lab import button, says, thing


def use(lab):
    vote = lab.widget("Predict")
    button(vote, "B. q = 1, where everybody counts the same").click()
    says(vote, "Your pick is right")

    explorer = lab.widget("FirstExplorer")
    says(explorer, "The fairest matching is x15")
    lab.slide(explorer.locator(".widget-slider"), 0.9, 0.05, 0.42)
    says(explorer, "The fairest matching is x8")
    says(explorer, "10 × 1.00 = 10.00")
    thing(explorer, "Sue").hover()
    says(explorer.locator(".tip"), "with Abe (choice 10)")
    assert explorer.locator('[data-name="Sue"][data-lit]').count() == 2
    explorer.locator(".noUi-handle").press("End")
    says(explorer, "The fairest matching is x18")

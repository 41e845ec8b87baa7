from tests.helpers.lab import says, thing


def use(lab):
    explorer = lab.widget("FirstExplorer")
    says(explorer, "The fairest matching is x15")
    lab.slide(explorer.locator(".widget-slider"), 0.9, 0.05, 0.42)
    says(explorer, "The fairest matching is x8")
    thing(explorer, "Sue").hover()
    says(explorer.locator(".tip"), "with Abe (choice 10)")
    assert explorer.locator('[data-name="Sue"][data-lit]').count() == 2
    explorer.locator(".noUi-handle").press("End")
    says(explorer, "The fairest matching is x18")

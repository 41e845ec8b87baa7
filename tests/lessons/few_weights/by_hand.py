from tests.helpers.lab import button, says, thing


def use(lab):
    tree = lab.widget("TreeBrowser")
    button(tree, "(8, Kay, Dev)").click()
    says(tree, "Mandatory: ρ1. Forbidden: ρ2")
    button(tree, "(7, Lea, Bo)").focus()
    lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("Enter")
    says(tree.locator(".words"), "(10, Sue, Abe) (7, Ola, Eli)")
    button(tree, "◀ Back").tap()
    says(tree.locator(".words"), "(10, Sue, Abe) (8, Kay, Dev)")

    search = lab.widget("ChildSearch")
    button(search, "Next ▶").click()
    says(search, "Kay and Rae can be next")
    thing(search, "ρ2").hover()
    says(search.locator(".tip"), "Dev goes from Kay to Rae")
    assert thing(search, "Kay").get_attribute("data-lit") is not None

    stuck = lab.widget("ChildSearch", 1)
    button(stuck, "Next ▶").click()
    says(stuck, "None of the men is at the level")

    marks = lab.widget("SettleByHand")
    button(marks, "ρ3").tap()
    says(marks, "Mandatory: ρ3.")
    button(marks, "ρ3").click()
    says(marks, "Forbidden: ρ3.")

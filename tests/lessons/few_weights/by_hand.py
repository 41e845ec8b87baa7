from tests.helpers.lab import button, says, thing


def use(lab):
    tree = lab.widget("TreeBrowser")
    button(tree, "(8, Kay, Dev)").click()
    says(tree, "Mandatory: ρ1. Forbidden: ρ2")
    says(tree, "Its GGI is 3 × 10 + 2 × 8 = 46")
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
    says(stuck, "None of the men is next worst off")

    marks = lab.widget("SettleByHand")
    button(marks, "ρ3").tap()
    says(marks, "Mandatory: ρ3.")
    button(marks, "ρ3").click()
    says(marks, "Forbidden: ρ3.")
    for name in ["ρ1", "ρ2", "ρ4", "ρ4"]:
        button(marks, name).click()
    says(marks, "Forbidden: ρ3 and ρ4.")
    says(marks, "Your answer is written")
    assert lab.verdict("7.4").startswith("✓")

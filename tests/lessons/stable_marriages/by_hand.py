from tests.helpers.lab import button, says, thing


def use(lab):
    vote = lab.widget("Predict")
    button(vote, "A. Yes: every man gets the best that is left").click()
    says(vote, "Your pick is not right")

    maker = lab.widget("Matchmaker")
    button(maker, "Ali").click()
    says(maker, "Now press a partner for Ali")
    button(maker, "Xena").tap()
    says(maker, "Ben–Xena, Ben–Zoe, Carl–Xena and Dan–Xena")
    button(maker, "Ben–Xena").hover()
    says(maker.locator(".tip"), "Ben's choice 1, and Xena's choice 1")
    assert maker.locator('[data-key="pair.1.1"][data-lit] text').count() == 2  # in both lists
    button(maker, "Ben–Xena").focus()
    lab.page.keyboard.press("Enter")
    says(maker, "together: Carl–Wren and Dan–Wren")
    thing(maker, "Ben").hover()
    says(maker.locator(".tip"), "with Xena (choice 1)")

    stepper = lab.widget("ProposalStepper")
    button(stepper, "Next ▶").click()
    says(stepper, "Ali proposes to Xena")
    for _ in range(4):
        button(stepper, "Next ▶").click()
    button(stepper, "Play").click()
    says(stepper, "Nobody is left to propose")

    proof = lab.widget("Proof")
    button(proof, "Next ▶").tap()
    says(proof, "He asked her")

    picker = lab.widget("PairPicker")
    button(picker, "Bram").click()
    button(picker, "June").click()
    says(picker, "You have picked Bram and June")
    says(picker, "Your answer is written")
    assert "✓" in lab.verdict("1.4")

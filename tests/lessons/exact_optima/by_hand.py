from tests.helpers.lab import button, says, thing


def use(lab):
    switches = lab.widget("LevelSwitches")
    thing(switches, "level 7, switch 2").hover()
    says(switches.locator(".tip"), "on when the count is at least 2")
    button(switches, "level 10, switch 1").click()
    says(switches, "With ρ1, ρ2 and ρ3 eliminated")
    button(switches, "ρ2").focus()
    lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("Enter")
    says(switches, "With ρ1 and ρ2 eliminated")
    switches.locator("select").select_option("partly on")
    says(switches, "The switches cost 3.25, less than")

    strip = lab.widget("LotteryStrip")
    lab.drag(thing(strip, "the threshold θ"), (-450, 0))
    says(strip, "falls on x18")
    thing(strip, "x5").tap()
    says(strip, "falls on x5")
    thing(strip, "the threshold θ").focus()
    for _ in range(8):
        lab.page.keyboard.press("ArrowRight")
    says(strip, "falls on x2")

    lottery = lab.widget("LotteryDraws")
    button(lottery, "Draw 1 more").tap()
    says(lottery, "Averages after 2 draws")
    thing(lottery, "Sue").hover()
    says(lottery.locator(".tip"), "expected 6.62")
    button(lottery, "Try other luck").click()
    says(lottery, "Draw 1: θ =")

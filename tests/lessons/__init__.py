"""The tests that hold for all lessons, and a folder for each lesson's topic.

In a topic's folder, `by_hand.py` has what a reader does in JupyterLab, and `answers.py` what students would
answer. `WRONG` maps an exercise to its likeliest wrong answers, each with words that its verdict must have.
`RIGHT` maps it to right answers in other forms than the printed solution's.
`released.json` holds the stubs and solutions of release 1.0, which students' copies still have.
"""

TOPICS = [
    "start_here",
    "stable_marriages",
    "rotation_posets",
    "what_is_fair",
    "exploring_weights",
    "np_hardness",
    "rounding",
    "few_weights",
    "exact_optima",
    "own_market",
    "places_and_ties",
]

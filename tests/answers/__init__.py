"""Answers that students would give, in one module a lesson.

`WRONG` maps an exercise to its likeliest wrong answers, each with words that its verdict must contain.
`RIGHT` maps it to right answers in other forms than the printed solution's.
`released.json` holds the stubs and solutions of release 1.0, which students' copies still have.
"""

from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
from scipy.optimize import linprog, milp

from ggism_lab import Program


@pytest.mark.parametrize("seed", range(40))
def test_a_whole_program_agrees_with_trying_every_point(seed):
    random = Random(seed)
    a, b, c, d, e = (random.randint(-3, 3) for _ in range(5))

    def rules(x, y, z):
        return [a * x - y <= z * b + 1, Fraction(c, 2) - x >= -(y + z) / 2, np.int64(d) + x + y == 2 - z]

    def cost(x, y, z):
        return sum([e * x, np.float64(a) * y, 7 - z])

    program = Program()
    named = program.variables("xyz", low=-1, high=2, whole=True)
    for rule in rules(**named):
        program.require(rule)
    program.minimise(cost(**named))
    result = milp(**program.for_milp())
    allowed = [cost(*point) for point in product(range(-1, 3), repeat=3) if all(rules(*point))]
    if allowed:
        point = {name: round(value) for name, value in program.value(named, result).items()}
        assert all(rules(**point))
        assert cost(**point) == min(allowed) == pytest.approx(result.fun)
    else:
        with pytest.raises(ValueError, match="no solution.*infeasible"):
            program.value(named, result)


def test_linprog_gets_the_relaxation():
    program = Program()
    x = program.variable(whole=True)
    program.require(2 * x >= 3)
    program.minimise(x)
    assert (linprog(**program.for_linprog()).fun, milp(**program.for_milp()).fun) == (1.5, 2)


def test_plain_numbers_stand_for_empty_sums():
    program = Program()
    program.require(sum([]) <= 1)
    program.minimise(5)
    assert linprog(**program.for_linprog()).fun == milp(**program.for_milp()).fun == 5
    program.require(sum([]) >= 1)
    assert not linprog(**program.for_linprog()).success


@pytest.mark.parametrize(
    "slip",
    [
        lambda x, y: x * y,
        lambda x, y: 1 / x,
        lambda x, y: max(x, y),
        lambda x, y: abs(x - y),
        lambda x, y: 0 <= x <= 1,
        lambda x, y: x < 1,
        lambda x, y: x != y,
        lambda x, y: x + "1",
        lambda x, y: x * float("nan"),
    ],
)
def test_what_is_not_linear_is_refused(slip):
    with pytest.raises(ValueError, match="not linear"):
        slip(**Program().variables("xy"))


def test_mix_ups_are_named():
    program, stranger = Program(), Program().variable()
    x = program.variable()
    with pytest.raises(ValueError, match="another program"):
        program.require(stranger <= 1)
    with pytest.raises(ValueError, match="one comparison"):
        program.require(x + 1)
    with pytest.raises(ValueError, match="For no limit"):
        program.variable(low=None)
    result = linprog(**program.for_linprog())
    with pytest.raises(ValueError, match="Solve the program again"):
        program.value(program.variable(), result)

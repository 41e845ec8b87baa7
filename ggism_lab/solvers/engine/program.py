"""Write a linear program by named variables, and get the arrays that scipy's solvers take."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, NoReturn

import numpy as np

from ...lazy import optimize, sparse

ONE = 0  # the column of a variable that is fixed at 1, so that a constant is a term like any other


def _not_linear(*_: object) -> NoReturn:
    raise ValueError(
        "That is not linear. Variables can be added, subtracted, and multiplied or divided by a number. "
        "Compare them with one <=, >= or ==, inside program.require(...), and never by max, sorted or if."
    )


@dataclass(frozen=True)
class Constraint:
    """Says that an expression is at most 0, or is exactly 0."""

    expression: Linear
    is_equation: bool = False
    __bool__ = _not_linear


@dataclass(frozen=True, eq=False)
class Linear:
    """A sum of variables, as a coefficient for each one's column."""

    program: Program
    terms: dict[int, float]
    __array_ufunc__ = None  # so that NumPy's numbers leave the arithmetic to this class
    __lt__ = __gt__ = __abs__ = __pow__ = __rtruediv__ = __bool__ = _not_linear

    def __add__(self, other: Any) -> Linear:
        terms = dict(self.terms)
        for column, coefficient in self.program._linear(other).terms.items():
            terms[column] = terms.get(column, 0) + coefficient
        return Linear(self.program, terms)

    def __mul__(self, number: Any) -> Linear:
        factor = _finite(number)
        return Linear(self.program, {column: factor * value for column, value in self.terms.items()})

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, number: Any) -> Linear:
        return self * (1 / _finite(number))

    def __neg__(self) -> Linear:
        return self * -1

    def __sub__(self, other: Any) -> Linear:
        return self + -self.program._linear(other)

    def __rsub__(self, other: Any) -> Linear:
        return -self + other

    def __le__(self, other: Any) -> Constraint:
        return Constraint(self - other)

    def __ge__(self, other: Any) -> Constraint:
        return Constraint(-self + other)

    def __eq__(self, other: Any) -> Constraint:  # type: ignore[override]
        return Constraint(self - other, is_equation=True)


def _finite(number: Any) -> float:
    if not isinstance(number, Real | np.bool_) or not math.isfinite(number):
        _not_linear()
    return float(number)


class Program:
    """Variables, constraints and something to minimise. It solves nothing itself.

    Examples
    --------
    >>> from scipy.optimize import linprog
    >>> program = Program()
    >>> x = program.variables(["tea", "cake"], high=4)
    >>> program.require(x["tea"] + x["cake"] >= 5)
    >>> program.minimise(2 * x["tea"] + 3 * x["cake"] + 1)
    >>> result = linprog(**program.for_linprog())
    >>> result.fun, program.value(x, result)
    (12.0, {'tea': 4.0, 'cake': 1.0})
    """

    def __init__(self) -> None:
        self._columns: list[tuple[float, float, bool]] = [(1, 1, False)]
        self._constraints: list[Constraint] = []
        self._objective = self._linear(0)

    def variable(self, low: float = 0, high: float = math.inf, whole: bool = False) -> Linear:
        """A new variable.

        Parameters
        ----------
        low, high : float
            The limits of its value. For no limit, use `-math.inf` or `math.inf`.
        whole : bool
            Whether it must be a whole number.

        Returns
        -------
        Linear
            It can be added, subtracted, multiplied or divided by a number, and compared.

        Examples
        --------
        >>> program = Program()
        >>> is_open = program.variable(high=1, whole=True)
        >>> program
        <Program: variables 1, constraints 0>
        """
        if not isinstance(low, Real) or not isinstance(high, Real):
            raise ValueError("low and high must be numbers. For no limit, use -math.inf or math.inf.")
        self._columns.append((float(low), float(high), whole))
        return Linear(self, {len(self._columns) - 1: 1})

    def variables(
        self, names: Iterable[Hashable], low: float = 0, high: float = math.inf, whole: bool = False
    ) -> dict[Any, Linear]:
        """A new variable for each name.

        Parameters
        ----------
        names : iterable
            Anything that can be the key of a dict, such as rotations.
        low, high, whole
            As in `variable`.

        Returns
        -------
        dict
            From each name to its variable.

        Examples
        --------
        >>> list(Program().variables(["tea", "cake"]))
        ['tea', 'cake']
        """
        return {name: self.variable(low, high, whole) for name in names}

    def require(self, constraint: Constraint | bool) -> None:
        """Add a constraint.

        Parameters
        ----------
        constraint : comparison
            Two linear expressions of this program, with one `<=`, `>=` or `==` between them.

        Examples
        --------
        >>> program = Program()
        >>> program.require(program.variable() + program.variable() <= 1)
        >>> program
        <Program: variables 2, constraints 1>
        """
        if isinstance(constraint, bool | np.bool_):  # both sides were plain numbers, such as empty sums
            constraint = Constraint(self._linear(0 if constraint else 1))
        if not isinstance(constraint, Constraint):
            raise ValueError("require takes one comparison, as in program.require(x + y <= 1).")
        self._constraints.append(Constraint(self._linear(constraint.expression), constraint.is_equation))

    def minimise(self, objective: Any) -> None:
        """Set what is to be minimised, and drop any earlier objective.

        Parameters
        ----------
        objective : Linear or number
            To maximise something, minimise its negative.
        """
        self._objective = self._linear(objective)

    def for_linprog(self) -> dict[str, Any]:
        """The arguments of `linprog`. Whole variables may be fractions there: this is the relaxation.

        Returns
        -------
        dict

        Examples
        --------
        >>> from scipy.optimize import linprog
        >>> program = Program()
        >>> x = program.variable(whole=True)
        >>> program.require(2 * x >= 1)
        >>> program.minimise(x)
        >>> linprog(**program.for_linprog()).fun
        0.5
        """
        at_most = self._matrix([each.expression for each in self._constraints if not each.is_equation])
        equal = self._matrix([each.expression for each in self._constraints if each.is_equation])
        return {
            "c": self._matrix([self._objective]).toarray()[0],
            "A_ub": at_most,
            "b_ub": np.zeros(at_most.shape[0]),
            "A_eq": equal,
            "b_eq": np.zeros(equal.shape[0]),
            "bounds": [(low, high) for low, high, _ in self._columns],
        }

    def for_milp(self) -> dict[str, Any]:
        """The arguments of `milp`, which keeps whole variables whole.

        Returns
        -------
        dict

        Examples
        --------
        >>> from scipy.optimize import milp
        >>> program = Program()
        >>> x = program.variable(whole=True)
        >>> program.require(2 * x >= 1)
        >>> program.minimise(x)
        >>> milp(**program.for_milp()).fun
        1.0
        """
        arrays, (lows, highs, whole) = self.for_linprog(), zip(*self._columns)
        rows = [
            optimize.LinearConstraint(arrays["A_ub"], ub=0),
            optimize.LinearConstraint(arrays["A_eq"], lb=0, ub=0),
        ]
        return {
            "c": arrays["c"],
            "constraints": rows,
            "bounds": optimize.Bounds(lows, highs),
            "integrality": whole,
        }

    def value(self, expression: Any, result: Any) -> Any:
        """What an expression comes to in a solver's result.

        Parameters
        ----------
        expression : Linear, or dict of them
        result : scipy.optimize.OptimizeResult
            What `linprog` or `milp` returned for this program.

        Returns
        -------
        float, or dict of them

        Raises
        ------
        ValueError
            If the solver found no solution.
        """
        if result.x is None:
            raise ValueError(f"The solver found no solution. {result.message}")
        if len(result.x) != len(self._columns):
            raise ValueError("This result has other variables than the program. Solve the program again.")
        if isinstance(expression, Mapping):
            return {name: self.value(each, result) for name, each in expression.items()}
        terms = self._linear(expression).terms
        return float(sum(coefficient * result.x[column] for column, coefficient in terms.items()))

    def __repr__(self) -> str:
        return f"<Program: variables {len(self._columns) - 1}, constraints {len(self._constraints)}>"

    def _linear(self, value: Any) -> Linear:
        if not isinstance(value, Linear):
            return Linear(self, {ONE: _finite(value)})
        if value.program is not self:
            raise ValueError(
                "That variable belongs to another program. Make the variables again in this one."
            )
        return value

    def _matrix(self, expressions: list[Linear]) -> sparse.csr_array:
        rows = [row for row, expression in enumerate(expressions) for _ in expression.terms]
        columns = [column for expression in expressions for column in expression.terms]
        entries = [entry for expression in expressions for entry in expression.terms.values()]
        return sparse.csr_array((entries, (rows, columns)), (len(expressions), len(self._columns)), float)

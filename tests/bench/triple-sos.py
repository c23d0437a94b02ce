"""Answers one problem with Triple-SOS. Reads a formula tree as JSON, and prints "ready" and then an outcome."""

import json
import sys
import time
from typing import Any

import sympy
from triples import sum_of_squares

Tree = dict[str, Any]

OPERATIONS = {
    "sum": sympy.Add,
    "product": sympy.Mul,
    "negate": lambda x: -x,
    "divide": lambda x, y: x / y,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
}


class Unsupported(Exception):
    pass


def term(tree: Tree) -> sympy.Expr:
    if tree["type"] == "number":
        return sympy.Rational(tree["value"])
    if tree["type"] == "variable":
        return sympy.Symbol(tree["name"])
    if tree["type"] == "power":
        return term(tree["args"][0]) ** sympy.Rational(tree["exponent"])
    if tree["type"] not in OPERATIONS:
        raise Unsupported
    return OPERATIONS[tree["type"]](*map(term, tree["args"]))


def conjuncts(tree: Tree) -> list[Tree]:
    return [part for arg in tree["args"] for part in conjuncts(arg)] if tree["type"] == "and" else [tree]


def gap(relation: Tree) -> sympy.Expr:
    """The greater side less the lesser. Triple-SOS has only weak inequalities, so a strict goal counts as weak."""
    if relation["type"] not in ("<", "<=", ">", ">=", "="):
        raise Unsupported
    left, right = map(term, relation["args"])
    return right - left if relation["type"].startswith("<") else left - right


def is_proved(tree: Tree, seconds: float) -> bool:
    hypotheses: list[Tree] = []
    while tree["type"] in ("forall", "implies"):
        if tree["type"] == "implies":
            hypotheses += [part for part in conjuncts(tree["args"][0]) if part["type"] != "!="]
        tree = tree["args"][-1]
    if any(goal["type"] == "=" for goal in conjuncts(tree)):
        raise Unsupported
    signs = [gap(part) for part in hypotheses if part["type"] != "="]
    equations = [gap(part) for part in hypotheses if part["type"] == "="]
    return all(sum_of_squares(gap(goal), signs, equations, time_limit=seconds) is not None for goal in conjuncts(tree))


def main() -> None:
    problem = json.load(sys.stdin)
    # Start-up stays out of the timing, and with it the modules that a first call imports.
    x, y = sympy.symbols("x y")
    sum_of_squares(x**4 + y**4 + 1 - 2 * x * y - x * y / 2)
    print("ready", flush=True)
    start = time.perf_counter()
    try:
        outcome = {"answer": "proved"} if is_proved(problem["tree"], problem["seconds"]) else {"error": "gave up"}
    except Unsupported:
        outcome = {"error": "unsupported"}
    except Exception as error:
        outcome = {"error": f"failed: {type(error).__name__}"}
    print(json.dumps({**outcome, "ms": round((time.perf_counter() - start) * 1000)}))


main()

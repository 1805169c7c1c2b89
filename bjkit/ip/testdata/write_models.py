"""Has PuLP and Pyomo write random models into the working directory.

Prints, as JSON, each file with points around a feasible one. Whether a point is
feasible, and its objective, are worked out here in fractions from the model's data.
"""

import json
import logging
import random
import warnings
from fractions import Fraction

import pulp
import pyomo.environ as pyo

NAMES = """x y z e1 E2 bin gen end st max free bounds Binary int semi a) (b c, ;d f;g r_1)_bolts
x_(1,2) größe a.b n#1 very_long_name_that_makes_the_writer_break_its_lines""".split()
NUMBERS = [Fraction(n) for n in "1 -1 2 7 -30 1000000 0.1 -0.7 2.35 0.00001 1/3 -2/3 22/7".split()]


def draw_model(rng):
    """Returns variables, rows and an objective, and a point that is feasible."""
    pure = rng.random() < 0.5
    variables, point = {}, {}
    for name in rng.sample(NAMES, rng.randint(1, 8)):
        kind = rng.choice(["integer", "binary"] + ([] if pure else ["continuous"] * 2))
        value = Fraction(rng.randint(0, 1) if kind == "binary" else rng.randint(-3, 3))
        steps = [None, 0, 1, 2] + ([Fraction(1, 10), Fraction(1, 3)] if kind == "continuous" else [])
        below, above = rng.choice(steps), rng.choice(steps)
        lower, upper = None if below is None else value - below, None if above is None else value + above
        variables[name] = (kind, 0, 1) if kind == "binary" else (kind, lower, upper)
        point[name] = value

    def draw_terms(least):
        return {name: rng.choice(NUMBERS) for name in rng.sample(list(variables), rng.randint(least, len(variables)))}

    rows = []
    for _ in range(rng.randint(0, 4)):
        terms = draw_terms(0 if rng.random() < 0.2 else 1)
        # A sum of long and short numbers has more digits than the tools write.
        terms = {name: a if point[name] == 0 or a.denominator < 20 and abs(a) < 50 else Fraction(3) for name, a in terms.items()}
        at = value_of(terms, point)
        rows.append((terms, *rng.choice([(at, at), (None, at + 1), (at - Fraction(1, 10), None), (at - 1, at + 2)])))
    costs = draw_terms(0 if rng.random() < 0.2 else 1)
    return variables, rows, costs, rng.choice([0, 0, 5, Fraction(-1, 10)]), rng.choice(["min", "max"]), point


def value_of(terms, point):
    return sum((a * point[name] for name, a in terms.items()), Fraction(0))


def within(lower, value, upper):
    return (lower is None or lower <= value) and (upper is None or value <= upper)


def samples(variables, rows, costs, constant, centre, written):
    """Moves each variable that the model uses away from the feasible point."""
    used = set(costs).union(*(terms for terms, _, _ in rows))
    steps = [Fraction(step) for step in "1/10 -1/10 1/3 -1/3 1 -1 2 -2 3 -3 100 -100".split()]
    for point in [centre] + [{**centre, name: centre[name] + step} for name in sorted(used) for step in steps]:
        feasible = all(within(lower, value_of(terms, point), upper) for terms, lower, upper in rows) and all(
            within(lower, point[name], upper) and (kind == "continuous" or point[name].denominator == 1)
            for name, (kind, lower, upper) in variables.items()
        )
        yield {
            "point": {written[name]: str(value) for name, value in point.items() if name in written},
            "feasible": feasible,
            "objective": str(value_of(costs, point) + constant),
        }


def real(x):
    return None if x is None else int(x) if x == int(x) else float(x)


def write_with_pulp(stem, variables, rows, costs, constant, sense):
    model = pulp.LpProblem("model", pulp.LpMinimize if sense == "min" else pulp.LpMaximize)
    v = {name: pulp.LpVariable(name, real(lower), real(upper), kind.title()) for name, (kind, lower, upper) in variables.items()}
    model.addVariables(list(v.values()))
    if costs:
        model += pulp.lpSum(real(a) * v[name] for name, a in costs.items())
    for terms, lower, upper in rows:
        total = pulp.lpSum(real(a) * v[name] for name, a in terms.items())
        if lower == upper:
            model += total == real(lower)
            continue
        if lower is not None:
            model += total >= real(lower)
        if upper is not None:
            model += total <= real(upper)
    written = {name: variable.name for name, variable in v.items()}
    for path, write in [
        (f"{stem}.mps", model.writeMPS),
        (f"{stem}-sense.mps", lambda path: model.writeMPS(path, with_objsense=True)),
        (f"{stem}.lp", model.writeLP),
    ]:
        write(path)
        yield path, written, 0  # PuLP leaves the constant out


def write_with_pyomo(stem, variables, rows, costs, constant, sense):
    model = pyo.ConcreteModel()
    names = list(variables)
    domains = {"integer": pyo.Integers, "binary": pyo.Binary, "continuous": pyo.Reals}
    model.x = pyo.Var(
        range(len(names)),
        ["a b"],
        domain=lambda _, j, __: domains[variables[names[j]][0]],
        bounds=lambda _, j, __: tuple(map(real, variables[names[j]][1:])),
    )
    v = {name: model.x[j, "a b"] for j, name in enumerate(names)}
    model.cost = pyo.Objective(
        expr=sum(real(a) * v[name] for name, a in costs.items()) + real(constant),
        sense=pyo.minimize if sense == "min" else pyo.maximize,
    )
    model.rows = pyo.ConstraintList()
    for terms, lower, upper in rows:
        if terms:
            model.rows.add((real(lower), sum(real(a) * v[name] for name, a in terms.items()), real(upper)))
    for path, options in [
        (f"{stem}.lp", {}),
        (f"{stem}.mps", {}),
        (f"{stem}-named.lp", {"symbolic_solver_labels": True}),
        (f"{stem}-named.mps", {"symbolic_solver_labels": True}),
    ]:
        _, key = model.write(path, io_options=options)
        symbols = model.solutions.symbol_map[key].byObject
        yield path, {name: symbols[id(x)] for name, x in v.items() if id(x) in symbols}, constant


def main():
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    rng, files = random.Random(1977), []
    for number in range(100):
        variables, rows, costs, constant, sense, point = draw_model(rng)
        pure = all(kind != "continuous" for kind, _, _ in variables.values())
        for tool, write in [("pulp", write_with_pulp), ("pyomo", write_with_pyomo)]:
            for path, written, kept in write(f"{tool}-{number}", variables, rows, costs, constant, sense):
                points = list(samples(variables, rows, costs, kept, point, written))
                files.append({"path": path, "sense": sense, "pure": pure, "samples": points})
    print(json.dumps(files))


main()

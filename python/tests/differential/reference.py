"""What a model's text means, found in exact numbers with no solver and none of Vericone's code.

The objective must be affine, and each entry of a constraint must bound one variable. Then every
variable has an interval, and the optimum takes one end of each.
"""

from dataclasses import dataclass, field
from fractions import Fraction

from reference_evaluator import RELATIONS, Evaluator
from reference_parser import Parser
from reference_values import Affine, NoMeaningError, entrywise, require


@dataclass
class Meaning:
    status: str  # "optimal", "infeasible", or "refused" if there is no meaning
    optimum: Fraction | None = None
    scale: Fraction | None = None  # the sum of the magnitudes of the optimum's terms
    why_refused: str | None = None
    features: set = field(default_factory=set, repr=False)


def exact(datum):
    """A datum is the shortest decimal that rounds to its double."""
    return entrywise(lambda number: Fraction(repr(number)), datum)


def unknowns(name, sizes):
    if not sizes:
        return Affine({name: 1})
    require(sizes[0] >= 0, "negative size")
    return [unknowns(f"{name}[{i}]", sizes[1:]) for i in range(sizes[0])]


def optimize(objective, maximize, rows):
    lower, upper = {}, {}
    for relation, gap in rows:
        gap = Affine.of(gap)
        if not gap.coefficients:
            if not RELATIONS[relation](gap.constant, 0):
                return Meaning("infeasible")
            continue
        [(variable, coefficient)] = gap.coefficients.items()
        bound = -gap.constant / coefficient
        for sign in {"≤": [1], "≥": [-1], "=": [1, -1]}[relation]:
            ends, tighter = (upper, min) if sign * coefficient > 0 else (lower, max)
            ends[variable] = tighter(bound, ends.get(variable, bound))
    if any(lower[variable] > upper[variable] for variable in lower):
        return Meaning("infeasible")
    terms = [objective.constant]
    for variable, coefficient in objective.coefficients.items():
        terms.append(coefficient * (upper if (coefficient > 0) == maximize else lower)[variable])
    return Meaning("optimal", sum(terms), sum(map(abs, terms)))


def meaning_of(text, data):
    problem = Parser(text).problem()
    features = set()
    evaluator = Evaluator(problem.definitions, features)
    scope = {p.name: data[p.name] if p.natural else exact(data[p.name]) for p in problem.parameters}
    try:
        for hypothesis in problem.hypotheses:
            require(evaluator.holds(hypothesis, scope), "false hypothesis")
            gaps = [gap for _, gap in evaluator.value(hypothesis, scope)]
            evaluator.note("hypothesis just true", 0 in gaps)
        for variable in problem.variables:
            sizes = [evaluator.integer(size, scope) for size in variable.sizes]
            scope[variable.name] = unknowns(variable.name, sizes)
        objective = Affine.of(evaluator.value(problem.objective, scope))
        rows = [row for c in problem.constraints for row in evaluator.value(c, scope)]
    except NoMeaningError as error:
        return Meaning("refused", why_refused=str(error))
    meaning = optimize(objective, problem.maximize, rows)
    meaning.features = features
    return meaning

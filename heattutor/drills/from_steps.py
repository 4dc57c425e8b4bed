"""Drills that are a problem for `solve`. Their working is its `steps()`."""

from collections.abc import Sequence

import sympy as sp

from heatlib.extending import Solution
from heattutor.algebra.exactness import for_users
from heattutor.algebra.integrals import integral
from heattutor.algebra.tidying import coefficient
from heattutor.derivations.page import Role, Step
from heattutor.drills.parts import MarkedStep, Part, Problem, Whole
from heattutor.drills.writing import INDEX, latex, n, typed, x
from heattutor.problems.from_a_body import statement_of
from heattutor.problems.solving import solve

# The marks for a step of each role. Any other earns 1.
DERIVED = {Role.THREE_CASES: 2, Role.COEFFICIENTS: 3}
READ_OFF = {Role.SEPARATION: 0, Role.THREE_CASES: 0}  # the modes are known, and no integral is needed
QUOTED = READ_OFF | {Role.COEFFICIENTS: 2, Role.ONE_SIDE: 3}  # only the modes are known
UNASKED = (Role.PROBLEM, Role.AFTERWORD)
KNOWN_MODES = MarkedStep("The homogeneous conditions pass to $F$, whose modes may be quoted.", 0)


def solved(text: str, hint: str, *first: MarkedStep, substitution: str = "") -> Problem:
    """Show the problem, and ask for its solution in one go.

    Any `first` steps go before the rest. The `substitution` opens the last step.
    """
    u = solve(text)
    is_read_off = any(step.is_read_off for step in u.steps())
    scheme = READ_OFF if is_read_off else QUOTED
    steps = [
        KNOWN_MODES if is_read_off and step.role is Role.THREE_CASES else marked(step, scheme)
        for step in u.steps()
        if step.role not in UNASKED
    ]
    if substitution:
        steps[-1] = MarkedStep(f"{substitution}\n\n{steps[-1].text}", steps[-1].marks)
    return Problem("@problem", {"problem": u.steps()[0].text}, Whole(_question(u), u, hint, [*first, *steps]))


def rates_of(numbers: Sequence[sp.Expr], kappa: sp.Expr, L: sp.Expr) -> str:
    """The `substitution` for a few modes of a rod or a ring."""
    return " ".join(
        rf"Mode {m} fades at the rate $\kappa\lambda_{{{m}}} = {kappa} \times ({latex(m * sp.pi)}/{L})^2 = "
        f"{latex(kappa * (m * sp.pi / L) ** 2)}$."
        for m in numbers
    )


def in_stages(text: str) -> Problem:
    """Show a problem for a rod on 0 < x < L, and ask for each result on the way to its series."""
    u = solve(text)
    problem = statement_of(u)
    working = {step.role: marked(step, DERIVED) for step in u.steps()}
    results = {step.role: step.result for step in u.steps()}
    L = problem.axes[0].high
    start = for_users(problem.initial)
    mode = results[Role.MODES]
    steady = results.get(Role.STEADY_STATE, sp.S.Zero)
    is_insulated = all(side.h == 0 for side in problem.sides)

    parts = []
    hint = r"Each mode has its own factor $e^{-\kappa\lambda_n t}$."
    if steady != 0:
        advice = "Put $u_t = 0$, integrate twice, and use the two boundary conditions."
        steps = [working[Role.STEADY_STATE]]
        parts.append(Part("Find the steady state $w(x)$.", steady, advice, steps, over={x: (0, L)}))
        hint += " Add $w$ back."
    if is_insulated:
        hint += " Don't forget the mean."
    coefficients = _coefficients(start, steady, mode, L, working[Role.COEFFICIENTS])
    eigenvalues = _eigenvalues(mode, L, problem.kappa, [working[Role.SEPARATION], working[Role.THREE_CASES]])
    found = {"w": typed(steady), "lambda_n": eigenvalues.answer}
    found |= dict.fromkeys(("b_n", "A_n", "a_n", "c_n"), coefficients.answer)
    parts += [
        eigenvalues,
        _modes(mode, L, working[Role.MODES]),
        coefficients,
        Whole(_question(u), u, hint, [working[Role.SOLUTION]], letters=found),
    ]
    values = {"problem": u.steps()[0].text, "L": L, "kappa": problem.kappa}
    return Problem(r"A rod has $L = @L$ and $\kappa = @kappa$:" "\n\n@problem", values, *parts)


def _eigenvalues(mode: sp.Expr, L: sp.Expr, kappa: sp.Expr, working: list[MarkedStep]) -> Part:
    mu = mode.args[0] / x
    is_mixed = mode.has(2 * n - 1)
    other_mu = (n if is_mixed else n - sp.S.Half) * sp.pi / L
    slips = {
        "That is the wave number μ. The eigenvalue is its square.": mu,
        "Those are for another pair of ends. Is it F or F′ that vanishes at each?": other_mu**2,
        "Our λ does not contain κ: the decay is e^(−κλt).": kappa * mu**2,
    }
    if is_mixed:
        slips["If only odd numbers count, write 2n − 1 for them."] = (n * sp.pi / (2 * L)) ** 2
    return Part(
        r"Separate the variables, with $-F'' = \lambda F$, and try each sign of $\lambda$. Derive the "
        r"positive eigenvalues $\lambda_n$, for $n = 1, 2, 3, \dots$",
        mu**2,
        "The homogeneous boundary conditions pass to $F$. The left one selects a sine or a cosine.",
        working,
        slips,
    )


def _modes(mode: sp.Expr, L: sp.Expr, working: MarkedStep) -> Part:
    other_wave = sp.cos if isinstance(mode, sp.sin) else sp.sin
    return Part(
        "Give the mode $F_n(x)$, as a plain sine or cosine.",
        mode,
        r"Its argument is $\sqrt{\lambda_n}\,x$. Test it at $x = 0$.",
        [working],
        {
            "That does not meet the condition at x = 0.": other_wave(*mode.args),
            "The index is off by one: here n starts at 1.": mode.subs(n, n + 1),
        },
        over={x: (0, L)},
    )


def _coefficients(start: sp.Expr, steady: sp.Expr, mode: sp.Expr, L: sp.Expr, working: MarkedStep) -> Part:
    b = _coefficient(start - steady, mode, L)
    expanded = "u(x,0)" if steady == 0 else "u(x,0) - w"
    slips = {"The factor 2/L in front of the integral is missing.": b * L / 2}
    if b.has((-1) ** n, (-1) ** (n + 1)) and not mode.has(2 * n - 1):
        slips["cos nπ is (−1)ⁿ, and not always −1."] = b.subs({(-1) ** (n + 1): 1, (-1) ** n: -1})
    if steady != 0:
        slips["Subtract w from the initial temperature before you expand."] = _coefficient(start, mode, L)
    return Part(
        rf"Find the coefficient of $F_n$ in the series for ${expanded}$, for $n \ge 1$.",
        b,
        rf"Multiply ${expanded}$ by $F_n$, integrate, and divide by $\int F_n^2\,dx = {latex(L / 2)}$.",
        [working],
        slips,
    )


def _question(u: Solution) -> str:
    problem = statement_of(u)
    return f"Find $u({', '.join(map(problem.tex, problem.variables))})$."


def marked(step: Step, scheme: dict[Role, int]) -> MarkedStep:
    return MarkedStep(f"*{step.title}.* {step.text}", scheme.get(step.role, 1))


def _coefficient(f: sp.Expr, mode: sp.Expr, L: sp.Expr) -> sp.Expr:
    real = sp.Symbol("x", real=True)
    product = (f * mode).xreplace({n: INDEX, x: real})
    return for_users(coefficient(2 / L * integral(product, real, sp.S.Zero, L), INDEX))

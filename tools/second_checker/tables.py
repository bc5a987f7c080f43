"""The classes and steps of docs/classes.md and docs/steps.md. Their formulas are in the method language."""


def table(text: str) -> dict[str, list[str]]:
    rows = [[cell.strip() for cell in line.split("|")] for line in text.strip().replace("|\n", "|").split("\n")]
    return {row[0]: row[1:] for row in rows}


# Declaration | what its parameters need | traits | conditions, of which the first is its `interpolation`.
# convex: or monotone; single: single-valued; everywhere: has subgradients everywhere; smooth: its curvature is at
# most L; exact: answers that meet the conditions come from a member; spectral: has spectra; invex: each stationary
# point is a minimizer.
FUNCTIONS = table("""
smooth_convex(L)              | L > 0               | convex single smooth exact | smooth_convex rising gentle
smooth_strongly_convex(mu, L) | 0 <= mu <= L, L > 0 | convex single smooth exact | smooth_strong rising gentle
smooth_convex_lipschitz(L, M) | L > 0, M >= 0       | convex single smooth exact | smooth_convex bounded gentle short
smooth(L)                     | L > 0               | single smooth exact        | smooth gentle
convex                        |                     | convex exact               | convex rising
differentiable_convex         |                     | convex single              | convex rising finite
strongly_convex(mu)           | mu >= 0             | convex exact               | strongly_convex rising
lipschitz_convex(M)           | M >= 0              | convex everywhere exact    | convex bounded short
indicator                     |                     | convex exact               | convex zero
indicator(R)                  | R >= 0              | convex exact               | convex diameter never
support                       |                     | convex exact               | convex homogeneous conic
support(M)                    | M >= 0              | convex everywhere exact | convex homogeneous bounded conic short
quadratic(mu, L)              | 0 <= mu <= L, L > 0 | convex single smooth spectral | smooth_strong trapezoid scaling
quadratic_growth(L)           | L > 0               | convex everywhere exact    | convex growth rising gentle
restricted_secant(mu, L)      | 0 < mu <= L         | single invex               | none secant error_bound rising gentle
smooth_lojasiewicz(mu, L)     | 0 < mu <= L         | single smooth invex        | smooth lojasiewicz rising gentle
block_smooth_convex           |                     | convex single              | convex never
differentiable                |                     | single                     | none finite
weakly_convex(m)              | m >= 0              | exact                      | weakly_convex weak_step sagging
smooth_weakly_convex(m, L)    | L > 0, m >= 0       | single smooth exact | smooth_weak weak_step sagging capped
smooth_star_convex(L)         | L > 0               | single smooth              | smooth star rising gentle
smooth_quasar_convex(L, gamma) | L > 0, 0 < gamma <= 1 | single smooth           | smooth star rising gentle
""")
OPERATORS = table("""
monotone                   |          | convex exact                  | monotone rising
strongly_monotone(mu)      | mu >= 0  | convex exact                  | monotone rising
cocoercive(beta)           | beta > 0 | convex single exact           | cocoercive firm
lipschitz(L)               | L >= 0   | single exact                  | lipschitz gentle
nonexpansive               |          | single exact                  | lipschitz gentle
monotone_lipschitz(L)      | L >= 0   | convex single                 | monotone lipschitz rising gentle
negatively_comonotone(rho) | rho >= 0 | exact                         | comonotone long_step comonotone_map
linear(L)                  | L >= 0   | single linear spectral        | lipschitz gentle linear_map
symmetric_linear(mu, L)    | mu <= L  | single linear spectral        | spectrum symmetric short_step scaling
skew_linear(L)             | L >= 0   | convex single linear spectral | lipschitz skew isotropic gentle rotation
single_valued              |          | single                        | none finite
differentiable             |          | single                        | none linear_map
weak_minty(L, rho)                     | L >= 0, rho >= 0            | single | lipschitz minty gentle comonotone_map
strongly_monotone_lipschitz(mu, L)     | 0 <= mu <= L                | convex single | monotone lipschitz rising gentle
strongly_monotone_cocoercive(mu, beta) | beta > 0, 0 <= mu*beta <= 1 | convex single | monotone cocoercive rising firm
""")
CLASSES = {"function": FUNCTIONS, "operator": OPERATORS, "part": table("block(L) | L > 0 | single linear | never")}

# Name | where it holds | comparisons. Unless the class has them, mu is 0, and L and gamma are 1. A formula is tested
# at its least and its greatest slope p/q, where q = 0 stands for a kink.
CONDITIONS = table("""
convex          | pairs        | D >= 0
strongly_convex | pairs        | D >= mu/2 * norm(u - v)^2
smooth_convex   | pairs        | D >= norm(gu - gv)^2/(2*L)
smooth_strong   | pairs        | D >= norm(gu - gv)^2/(2*L) + mu/(2*(1 - mu/L)) * norm(u - v - (gu - gv)/L)^2
smooth          | pairs        | fu - fv - inner(gu + gv, u - v)/2 >= norm(gu - gv)^2/(4*L) - L/4 * norm(u - v)^2
weakly_convex   | pairs        | D >= -m/2 * norm(u - v)^2
smooth_weak     | pairs        | D >= norm(gu - gv + m*(u - v))^2/(2*(L + m)) - m/2 * norm(u - v)^2
monotone        | later sample | inner(gu - gv, u - v) >= mu * norm(u - v)^2
cocoercive      | later sample | inner(gu - gv, u - v) >= beta * norm(gu - gv)^2
comonotone      | later sample | inner(gu - gv, u - v) >= -rho * norm(gu - gv)^2
lipschitz       | later sample | norm(gu - gv)^2 <= L^2 * norm(u - v)^2
spectrum        | later sample | inner(gu - gv - mu*(u - v), L*(u - v) - (gu - gv)) >= 0
diameter        | later sample | norm(u - v)^2 <= R^2
trapezoid       | later sample | fu - fv == inner(gu + gv, u - v)/2
symmetric       | later point  | inner(gu, v) == inner(u, gv)
skew            | later point  | inner(gu, v) + inner(u, gv) == 0
bounded         | each         | norm(gu)^2 <= M^2
homogeneous     | each         | fu == inner(gu, u)
isotropic       | each         | inner(gu, u) == 0
growth          | solution     | D >= norm(gv)^2/(2*L)
secant          | solution     | inner(gv, v - u) >= mu * norm(v - u)^2
error_bound     | solution     | norm(gv)^2 <= L^2 * norm(v - u)^2
lojasiewicz     | solution     | fv - fu <= norm(gv)^2/(2*mu)
star            | solution     | fu >= fv + inner(gv, u - v)/gamma
minty           | solution     | inner(gv, v - u) >= -rho * norm(gv)^2
none            | nowhere      | 0 >= 0
long_step       | resolvent    | step > rho
short_step      | resolvent    | 1 + step*mu > 0
weak_step       | resolvent    | step*m < 1
sagging         | formula      | p >= -m*q
capped          | formula      | p <= L*q
rising          | formula      | p >= mu*q
gentle          | formula      | p^2 + (turn*q)^2 <= (L*q)^2
firm            | formula      | beta * (p^2 + (turn*q)^2) <= p*q
finite          | formula      | q > 0
short           | formula      | dimension == 1, slope == 0, limit <= M
zero            | formula      | slope == 0, limit == 0
conic           | formula      | slope == 0, softness * limit == 0
comonotone_map  | formula      | min(-slope, max(limit, -rho * (slope^2 + turn^2) - slope)) <= 0
linear_map      | formula      | limit == 0
scaling         | formula      | limit == 0, turn == 0, mu <= slope <= L
rotation        | formula      | limit == 0, slope == 0
never           | formula      | 0 > 0
""")

# Call | statements. p is the result and w is `p.at`; f and h must be convex.
STEPS = table("""
lmo(f, d)                    | point p | assume d + grad(f, p) == 0
mirror(h, x, d)              | point p | assume d - grad(h, x) + grad(h, p) == 0
bregman_prox(f, s, h, x)     | point p | assume -grad(h, x) + s * grad(f, p) + grad(h, p) == 0 | assume s > 0
bregman_prox(f, s, h, x, d)  | point p | assume d - grad(h, x) + s * grad(f, p) + grad(h, p) == 0 | assume s > 0
line_search(F, x, d)         | point p | assume inner(grad(F, p), p - x) == 0 | assume inner(grad(F, p), d) == 0
inexact(x, E)                | point p | assume norm(p - x)^2 <= E
epsilon_subgradient(f, x, E) | point w | p = grad(f, w) | assume f(x) - f(w) - inner(p, x - w) <= E
inexact_prox(f, s, x, E)     | point w | point p |
    assume norm(p - x + s * grad(f, w))^2/2 + s * (f(p) - f(w) - inner(grad(f, w), p - w)) <= E | assume s > 0
""")
# How an argument of a step that is a scalar must compare with zero.
NEEDS = {"s": ">", "E": ">="}

# The prelude: the built-in classes and steps. Their facts and traits are pepcert's axioms.
#
# A class is declared as in any file, with these further lines, which only the prelude may have:
#
#   means         What a member is, in words.
#   trait         What holds of every member. docs/classes.md explains each trait.
#   proximal      The proximal map exists and has one value, for each positive step that meets the conditions.
#   includes      Whatever has all these properties is a member.
#   implied fact  It follows from the others, so a bound does not impose it.
#   absolute fact It changes when all points move alike.
#   limiting fact A bound imposes it in place of the others if the least curvature is the most.
#   tangent fact  Not an axiom. If data meet it at (u, v) for every u, some member through them lies above its tangent at v.
#
# A function is closed and proper, and a monotone operator is maximal. A fact holds at all points that have the
# (sub)gradients which it mentions. docs/classes.md and docs/steps.md give the sources.

# Convex functions

class convex {
    function f
    means "a closed, proper, convex function"
    trait convex, interpolable
    proximal
    includes monotone
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

class differentiable_convex {
    function f
    means "a differentiable convex function"
    trait convex, single_valued
    proximal
    includes monotone, continuous
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

class strongly_convex(mu) where mu >= 0 {
    function f
    means "a closed, proper function that is strongly convex with modulus {mu}"
    trait convex, least_curvature(mu), interpolable
    proximal
    includes strong(mu)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - mu/2 * norm(u - v)^2 >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact strongly_convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - mu/2 * norm(u - v)^2 >= 0
}

class smooth_convex(L) where L > 0 {
    function f
    means "a convex function whose gradient is Lipschitz with constant {L}"
    trait convex, single_valued, most_curvature(L), interpolable
    proximal
    includes monotone, steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
    implied fact cocoercive(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
}

class smooth_strongly_convex(mu, L) where L > 0, mu >= 0, mu <= L {
    function f
    means "a function that is strongly convex with modulus {mu}, and whose gradient is Lipschitz with constant {L}"
    trait convex, single_valued, least_curvature(mu), most_curvature(L), interpolable
    proximal
    includes strong(mu), steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) -
        mu/(2*(1 - mu/L)) * norm(u - v - (grad(f, u) - grad(f, v))/L)^2 >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact strongly_convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - mu/2 * norm(u - v)^2 >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
    implied limiting fact cocoercive(u, v):
        f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
}

# No list of inequalities between pairs of points describes this class.
class quadratic(mu, L) where L > 0, mu >= 0, mu <= L {
    function f
    means "a quadratic function whose Hessian has its eigenvalues between {mu} and {L}"
    trait convex, single_valued, least_curvature(mu), most_curvature(L), spectrum(mu, L)
    proximal
    includes affine, strong(mu), steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) -
        mu/(2*(1 - mu/L)) * norm(u - v - (grad(f, u) - grad(f, v))/L)^2 >= 0
    fact trapezoid(u, v): f(u) - f(v) - inner(grad(f, u) + grad(f, v), u - v)/2 == 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact strongly_convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - mu/2 * norm(u - v)^2 >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
    implied limiting fact cocoercive(u, v):
        f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
}

class lipschitz_convex(M) where M >= 0 {
    function f
    means "a convex function that is Lipschitz with constant {M}"
    trait convex, full_domain, interpolable
    proximal
    includes monotone, bounded(M)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    fact bounded(u): M^2 - norm(grad(f, u))^2 >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

class smooth_convex_lipschitz(L, M) where L > 0, M >= 0 {
    function f
    means "a convex function whose gradient is Lipschitz with constant {L} and never longer than {M}"
    trait convex, single_valued, most_curvature(L), interpolable
    proximal
    includes monotone, steepest(L), bounded(M)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
    fact bounded(u): M^2 - norm(grad(f, u))^2 >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
    implied fact cocoercive(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
}

class indicator {
    function f
    means "the indicator function of a closed convex set"
    trait convex, indicator, interpolable
    proximal
    includes indicator
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

class indicator(D) where D >= 0 {
    function f
    means "the indicator function of a closed convex set of diameter at most {D}"
    trait convex, indicator, interpolable
    proximal
    includes indicator, diameter(D)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    # For points of the set.
    fact diameter(u, v): D^2 - norm(u - v)^2 >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

class support {
    function f
    means "the support function of a closed convex set"
    trait convex, interpolable
    proximal
    includes monotone, homogeneous
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    absolute fact homogeneous(u): f(u) - inner(grad(f, u), u) == 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

class support(M) where M >= 0 {
    function f
    means "the support function of a closed convex set that lies within {M} of the origin"
    trait convex, full_domain, interpolable
    proximal
    includes monotone, homogeneous, bounded(M)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    fact bounded(u): M^2 - norm(grad(f, u))^2 >= 0
    absolute fact homogeneous(u): f(u) - inner(grad(f, u), u) == 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

class quadratic_growth(L) where L > 0 {
    function f
    means "a convex function that exceeds its minimum by at most half of {L} times the squared distance to its minimizers"
    trait convex, full_domain, interpolable
    proximal
    includes monotone, steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    fact growth(solution u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, v))^2/(2*L) >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

# A file gives one constant L for each of 2 to 9 orthogonal blocks that span the space.
class block_smooth_convex(L) where L > 0 {
    function f
    means "a differentiable convex function"
    trait convex, single_valued, blocks
    proximal
    includes monotone, along_block(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact partition(u, v): inner(f.blocks(u) - u, v) == 0
}

# The projection on one of those blocks. A file does not name this class.
class block(L) where L > 0 {
    operator P
    means "the orthogonal projection on a block"
    trait linear, block
    fact block_smooth(u, v): P.owner(u) - P.owner(v) - inner(grad(P.owner, v), u - v) -
        norm(P(grad(P.owner, u)) - P(grad(P.owner, v)))^2/(2*L) >= 0
    implied absolute fact projection(u, v): inner(P(u), v - P(v)) == 0
}

# Functions that need not be convex

class differentiable {
    function f
    means "a differentiable function"
    trait single_valued
    includes continuous
}

class smooth(L) where L > 0 {
    function f
    means "a function, not necessarily convex, whose gradient is Lipschitz with constant {L}"
    trait single_valued, most_curvature(L), interpolable
    includes lipschitz(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, u) + grad(f, v), u - v)/2 -
        norm(grad(f, u) - grad(f, v))^2/(4*L) + L/4 * norm(u - v)^2 >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
    tangent fact above(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
}

# f + m/2 * norm(x)^2 is closed, proper and convex. Its subgradients, less m*x, are those of f.
class weakly_convex(m) where m >= 0 {
    function f
    means "a closed, proper function that is weakly convex with modulus {m}: for all {u} and {v}, {weakly_convex}"
    trait interpolable
    proximal if step*m < 1
    includes weak(m)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) + m/2 * norm(u - v)^2 >= 0
    implied fact weakly_convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) + m/2 * norm(u - v)^2 >= 0
    tangent fact above(u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
}

# The curvature lies in [-m, L].
class smooth_weakly_convex(m, L) where L > 0, m >= 0 {
    function f
    means "a differentiable function whose curvature is at most {L}, and at least the negative of {m}"
    trait single_valued, most_curvature(L), interpolable
    proximal if step*m < 1
    includes weak(m), steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) +
        m/(2*(1 + m/L)) * norm(u - v - (grad(f, u) - grad(f, v))/L)^2 >= 0
    implied fact weakly_convex(u, v): f(u) - f(v) - inner(grad(f, v), u - v) + m/2 * norm(u - v)^2 >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
    tangent fact above(u, v): f(u) - f(v) - inner(grad(f, v), u - v) - norm(grad(f, u) - grad(f, v))^2/(2*L) >= 0
}

class smooth_star_convex(L) where L > 0 {
    function f
    means "a star-convex function whose gradient is Lipschitz with constant {L}: for each minimizer {u} and each point {v}, {star}"
    trait single_valued, most_curvature(L)
    includes monotone, steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, u) + grad(f, v), u - v)/2 -
        norm(grad(f, u) - grad(f, v))^2/(4*L) + L/4 * norm(u - v)^2 >= 0
    fact star(solution u, v): f(u) - f(v) - inner(grad(f, v), u - v) >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
}

class smooth_quasar_convex(L, gamma) where L > 0, gamma > 0, gamma <= 1 {
    function f
    means "a quasar-convex function whose gradient is Lipschitz with constant {L}: for each minimizer {u} and each point {v}, {star}"
    trait single_valued, most_curvature(L)
    includes monotone, steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, u) + grad(f, v), u - v)/2 -
        norm(grad(f, u) - grad(f, v))^2/(4*L) + L/4 * norm(u - v)^2 >= 0
    fact star(solution u, v): f(u) - f(v) - inner(grad(f, v), u - v)/gamma >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
}

# By `secant`, no point but the minimizer is stationary.
class restricted_secant(mu, L) where mu > 0, mu <= L {
    function f
    means "a differentiable function, not necessarily convex, with one minimizer {u}. At each point {v} it meets the restricted secant inequality {secant} and the error bound {error_bound}"
    trait single_valued, invex, interpolable_without_values
    includes strong(mu), steepest(L)
    fact secant(solution u, v): inner(grad(f, v), v - u) - mu * norm(v - u)^2 >= 0
    fact error_bound(solution u, v): L^2 * norm(v - u)^2 - norm(grad(f, v))^2 >= 0
}

# By `lojasiewicz`, each stationary point is a minimizer.
class smooth_lojasiewicz(mu, L) where mu > 0, mu <= L {
    function f
    means "a function, not necessarily convex, that has a minimizer and whose gradient is Lipschitz with constant {L}. For each minimizer {u} and each point {v} it meets the Polyak-Lojasiewicz inequality {lojasiewicz}"
    trait single_valued, invex, most_curvature(L)
    includes lojasiewicz(mu), steepest(L)
    fact interpolation(u, v): f(u) - f(v) - inner(grad(f, u) + grad(f, v), u - v)/2 -
        norm(grad(f, u) - grad(f, v))^2/(4*L) + L/4 * norm(u - v)^2 >= 0
    fact lojasiewicz(solution u, v): norm(grad(f, v))^2/(2*mu) - (f(v) - f(u)) >= 0
    implied fact smooth(u, v): L/2 * norm(u - v)^2 - (f(u) - f(v) - inner(grad(f, v), u - v)) >= 0
}

# Monotone operators

class monotone {
    operator T
    means "a maximal monotone operator"
    trait interpolable
    proximal
    includes monotone
    fact interpolation(u, v): inner(T(u) - T(v), u - v) >= 0
    implied fact monotone(u, v): inner(T(u) - T(v), u - v) >= 0
}

class strongly_monotone(mu) where mu >= 0 {
    operator T
    means "a maximal operator that is strongly monotone with modulus {mu}"
    trait interpolable
    proximal
    includes strong(mu)
    fact interpolation(u, v): inner(T(u) - T(v), u - v) - mu * norm(u - v)^2 >= 0
    implied fact monotone(u, v): inner(T(u) - T(v), u - v) >= 0
}

class cocoercive(beta) where beta > 0 {
    operator T
    means "an operator that is cocoercive with constant {beta}"
    trait single_valued, interpolable
    proximal
    includes cocoercive(beta)
    fact interpolation(u, v): inner(T(u) - T(v), u - v) - beta * norm(T(u) - T(v))^2 >= 0
    implied fact monotone(u, v): inner(T(u) - T(v), u - v) >= 0
}

class monotone_lipschitz(L) where L >= 0 {
    operator T
    means "a monotone operator that is Lipschitz with constant {L}"
    trait single_valued
    proximal
    includes monotone, lipschitz(L)
    fact interpolation(u, v): inner(T(u) - T(v), u - v) >= 0
    fact lipschitz(u, v): L^2 * norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
    implied fact monotone(u, v): inner(T(u) - T(v), u - v) >= 0
}

class strongly_monotone_cocoercive(mu, beta) where mu >= 0, beta > 0, mu*beta <= 1 {
    operator T
    means "an operator that is strongly monotone with modulus {mu} and cocoercive with constant {beta}"
    trait single_valued
    proximal
    includes strong(mu), cocoercive(beta)
    fact interpolation(u, v): inner(T(u) - T(v), u - v) - mu * norm(u - v)^2 >= 0
    fact cocoercive(u, v): inner(T(u) - T(v), u - v) - beta * norm(T(u) - T(v))^2 >= 0
    implied fact monotone(u, v): inner(T(u) - T(v), u - v) >= 0
}

class strongly_monotone_lipschitz(mu, L) where mu >= 0, mu <= L {
    operator T
    means "an operator that is strongly monotone with modulus {mu} and Lipschitz with constant {L}"
    trait single_valued
    proximal
    includes strong(mu), lipschitz(L)
    fact interpolation(u, v): inner(T(u) - T(v), u - v) - mu * norm(u - v)^2 >= 0
    fact lipschitz(u, v): L^2 * norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
    implied fact monotone(u, v): inner(T(u) - T(v), u - v) >= 0
}

# Operators that need not be monotone

class single_valued {
    operator T
    means "an operator with one value at each point"
    trait single_valued
    includes continuous
}

class differentiable {
    operator T
    means "a differentiable operator"
    trait single_valued
    includes affine
}

class lipschitz(L) where L >= 0 {
    operator T
    means "an operator that is Lipschitz with constant {L}"
    trait single_valued, interpolable
    includes lipschitz(L)
    fact interpolation(u, v): L^2 * norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
    implied fact lipschitz(u, v): L^2 * norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
}

class nonexpansive {
    operator T
    means "a nonexpansive map"
    trait single_valued, interpolable
    includes nonexpansive
    fact interpolation(u, v): norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
    implied fact lipschitz(u, v): norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
}

# M = inverse(T) + rho is maximal monotone, and p + step * T(p) = x says that x is in (M + step - rho)(T(p)).
class negatively_comonotone(rho) where rho >= 0 {
    operator T
    means "a maximal operator that is negatively comonotone with constant {rho}: for all {u} and {v}, {interpolation}"
    trait interpolable
    proximal if step > rho
    includes comonotone(rho)
    fact interpolation(u, v): inner(T(u) - T(v), u - v) + rho * norm(T(u) - T(v))^2 >= 0
}

class weak_minty(L, rho) where L >= 0, rho >= 0 {
    operator T
    means "an operator that is Lipschitz with constant {L}, and whose zeros are weak Minty solutions: for each zero {u} and each point {v}, {minty}"
    trait single_valued
    includes lipschitz(L), comonotone(rho)
    fact interpolation(u, v): L^2 * norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
    fact minty(solution u, v): inner(T(v), v - u) + rho * norm(T(v))^2 >= 0
    implied fact lipschitz(u, v): L^2 * norm(u - v)^2 - norm(T(u) - T(v))^2 >= 0
}

# Linear operators

class linear(L) where L >= 0 {
    operator A
    means "a linear operator of norm at most {L}"
    trait linear, adjoint, spectrum(L)
    includes affine, lipschitz(L)
    fact interpolation(u, v): L^2 * norm(u - v)^2 - norm(A(u) - A(v))^2 >= 0
    fact adjoint(u, v): inner(A(u), v) - inner(u, A.adjoint(v)) == 0
    implied fact lipschitz(u, v): L^2 * norm(u - v)^2 - norm(A(u) - A(v))^2 >= 0
}

class symmetric_linear(mu, L) where mu <= L {
    operator A
    means "a symmetric linear operator with its eigenvalues between {mu} and {L}"
    trait linear, spectrum(mu, L)
    proximal if 1 + step*mu > 0
    includes affine, symmetric, strong(mu), steepest(L)
    fact interpolation(u, v): inner(A(u) - A(v) - mu*(u - v), L*(u - v) - (A(u) - A(v))) >= 0
    absolute fact symmetric(u, v): inner(A(u), v) - inner(u, A(v)) == 0
}

class skew_linear(L) where L >= 0 {
    operator A
    means "a skew-symmetric linear operator of norm at most {L}"
    trait linear, spectrum(L)
    proximal
    includes affine, skew, lipschitz(L)
    fact interpolation(u, v): L^2 * norm(u - v)^2 - norm(A(u) - A(v))^2 >= 0
    absolute fact skew(u, v): inner(A(u), v) + inner(u, A(v)) == 0
    absolute fact isotropic(u): inner(A(u), u) == 0
    implied fact lipschitz(u, v): L^2 * norm(u - v)^2 - norm(A(u) - A(v))^2 >= 0
    implied fact monotone(u, v): inner(A(u) - A(v), u - v) >= 0
}

# What `curve x` declares: x and x'. A file does not name these classes.

class curve {
    operator x
    means "a curve, continuous from time 0 on and differentiable after it"
    trait single_valued, curve
}

class velocity {
    operator x
    means "the derivative of a curve"
    trait single_valued, velocity
}

# Steps
#
# `point p = STEP(...)` stands for the statements of the step, and p is its `output`. The method knows a second point
# as `p.at`. An argument is a vector unless it says otherwise, and a `number` may depend on points.
#
#   does          What `explain` describes and `run` computes.
#   trait exact   Every point that meets the hypotheses is a result of the step. The converse always holds.
#   trait convex  The functions must be convex.
#   trait repeats The last argument may be repeated, and the last hypothesis with it.

# Minimizes f(u) + inner(d, u).
step lmo(function f, d) {
    does linear_minimization
    trait convex, exact
    point p
    assume d + grad(f, p) == 0
    output p
}

# Minimizes inner(d, u) + h(u) - inner(grad(h, x), u).
step mirror(function h, x, d) {
    does mirror_step
    trait convex, exact
    point p
    assume d - grad(h, x) + grad(h, p) == 0
    output p
}

# Minimizes step * f(u) + h(u) - inner(grad(h, x), u).
step bregman_prox(function f, scalar step, function h, x) {
    does bregman_step
    trait convex, exact
    point p
    assume -grad(h, x) + step * grad(f, p) + grad(h, p) == 0
    assume step > 0
    output p
}

# The same, plus inner(d, u).
step bregman_prox(function f, scalar step, function h, x, d) {
    does bregman_step
    trait convex, exact
    point p
    assume d - grad(h, x) + step * grad(f, p) + grad(h, p) == 0
    assume step > 0
    output p
}

# Minimizes f over x plus the span of the directions. That p lies there is not said.
step line_search(function f, x, d) {
    does exact_search
    trait repeats
    point p
    assume inner(grad(f, p), p - x) == 0
    assume inner(grad(f, p), d) == 0
    output p
}

step inexact(x, number E) {
    does approximation
    trait exact
    point p
    assume norm(p - x)^2 <= E
    output p
}

step epsilon_subgradient(function f, x, number E) {
    does approximate_subgradient
    trait convex, exact
    point w
    p = grad(f, w)
    assume f(x) - f(w) - inner(p, x - w) <= E
    output p
}

# The left side is the duality gap of step * f(u) + norm(u - x)^2/2, at p and the subgradient at w.
step inexact_prox(function f, scalar step, x, number E) {
    does approximate_proximal
    trait convex, exact
    point w
    point p
    assume norm(p - x + step * grad(f, w))^2/2 + step * (f(p) - f(w) - inner(grad(f, w), p - w)) <= E
    assume step > 0
    output p
}

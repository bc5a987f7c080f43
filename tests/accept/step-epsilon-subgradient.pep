# The plane of an epsilon-subgradient passes at most epsilon above the function.
# the last claim assumes f(x) - f(p.at) - inner(p, x - p.at) <= eps; the epsilon-subgradient in p = epsilon_subgradient(...) is an exact subgradient of f at some point p.at; f has a subgradient at p.at; f(x) is finite; f(u) is finite
method step-epsilon-subgradient
param eps = 1/5 where eps >= 0
function f: convex
point x
point p = epsilon_subgradient(f, x, eps)
theorem meaning(u): f(x) + inner(p, u - x) <= f(u) + eps by {
    step_p
    convex(f, u, p.at)
}

# An inexact proximal point is within eps of the least value.
# the last claim assumes norm(p - x + t*grad(f, p.at))^2/2 + t*(f(p) - f(p.at) - inner(grad(f, p.at), p - p.at)) <= eps; the epsilon-subgradient in p = inexact_prox(...) is an exact subgradient of f at some point p.at; f(p) is finite; f(u) is finite
method step-inexact-prox
param eps = 1/5 where eps >= 0
param t = 3 where t > 0
function f: convex
point x
point p = inexact_prox(f, t, x, eps)
let model(u) = t * f(u) + norm(u - x)^2/2
theorem meaning(u): model(p) <= model(u) + eps by {
    step_p
    t * convex(f, u, p.at)
}

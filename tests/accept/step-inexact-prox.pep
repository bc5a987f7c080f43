# An inexact proximal point is within eps of the least value.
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

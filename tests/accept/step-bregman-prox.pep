# Both forms of the Bregman proximal step.
# the last claim assumes d - grad(h, x) + t*grad(f, q) + grad(h, q) == 0; f(u) is finite
method step-bregman-prox
param t = 3 where t > 0
function f: convex
function h: smooth_strongly_convex(1/2, 2)
point x
point d
point p = bregman_prox(f, t, h, x)
point q = bregman_prox(f, t, h, x, d)
let model(u) = t * f(u) + h(u) - h(x) - inner(grad(h, x), u - x)
theorem meaning(u): model(p) <= model(u) by {
    step_p
    t * convex(f, u, p)
    convex(h, u, p)
}
theorem tilted(u): model(q) + inner(d, q) <= model(u) + inner(d, u) by {
    step_q
    t * convex(f, u, q)
    convex(h, u, q)
}

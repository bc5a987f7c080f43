# The proximal point method in a Bregman divergence.
method bregman-prox

function f: convex
function h: convex
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    point x[k+1] = bregman_prox(f, 3, h, x[k])
}
measure gap: f(x[N]) - f(xs) per h(xs) - h(x[0]) - inner(grad(h, x[0]), xs - x[0])

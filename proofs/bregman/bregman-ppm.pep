# The proximal point method in a Bregman divergence, with arbitrary positive steps.
# Source: Censor and Zenios (1992), for the method.
method bregman-ppm

function f: convex
function h: convex
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    param lambda[k] = 1 where lambda > 0
    point x[k+1] = bregman_prox(f, lambda[k], h, x[k])
}
output x[N]

let D(u, v) = h(u) - h(v) - inner(grad(h, v), u - v)

measure gap: f(x[N]) - f(xs) per D(xs, x[0])

let A[k] = sum(j = 0 to k-1, lambda[j])
let V[k] = A[k] * (f(x[k]) - f(xs)) + D(xs, x[k])

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    step_x[k]
    lambda[k] * convex(f, xs, x[k+1])
    A[k] * convex(f, x[k], x[k+1])
    A[k]/lambda[k] * convex(h, x[k], x[k+1])
    A[k+1]/lambda[k] * convex(h, x[k+1], x[k])
}

theorem rate if N >= 1: f(x[N]) - f(xs) <= D(xs, x[0]) / A[N] by {
    0 * step_x[0]
    0 * step_x[N-1]
    1/A[N] * telescope(decrease)
    1/A[N] * convex(h, xs, x[N])
}

# NoLips: mirror steps on a function that is smooth relative to the kernel.
# The kernel is scaled so that h - f is convex. Source: Dragomir, Taylor, d'Aspremont and Bolte (2022), Theorem 1.
method no-lips

param step = 1 where step > 0
function f: convex
function r: convex
function h = f + r
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    point x[k+1] = mirror(h, x[k], step * grad(f, x[k]))
}
output x[N]

let D(u, v) = h(u) - h(v) - inner(grad(h, v), u - v)

measure gap: f(x[N]) - f(xs) per D(xs, x[0])

let V[k] = k*step * (f(x[k]) - f(xs)) + D(xs, x[k])

lemma decrease for k = 0 to N-1 if step <= 1: V[k+1] <= V[k] by {
    step_x[k]
    step * convex(f, xs, x[k])
    k * convex(h, x[k], x[k+1])
    (k+1) * convex(r, x[k+1], x[k])
    (k+1)*(1 - step) * convex(f, x[k+1], x[k])
}

theorem rate if N >= 1, step <= 1: f(x[N]) - f(xs) <= D(xs, x[0]) / (step*N) by {
    0 * step_x[0]
    0 * step_x[N-1]
    1/(step*N) * telescope(decrease)
    1/(step*N) * convex(h, xs, x[N])
}

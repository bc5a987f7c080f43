# Mirror descent on a function that is 1-smooth relative to h.
method no-lips-half-step

function f: convex
function r: convex
function h = f + r
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    point x[k+1] = mirror(h, x[k], grad(f, x[k]) / 2)
}
measure gap: f(x[N]) - f(xs) per h(xs) - h(x[0]) - inner(grad(h, x[0]), xs - x[0])

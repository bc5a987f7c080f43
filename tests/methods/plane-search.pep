# An exact search along two directions, neither of which is the gradient.
method plane-search

function f: smooth_convex(1)
point xs = minimizer(f)
point x[0]
point d
for k = 0 to N-1 {
    point x[k+1] = line_search(f, x[k], d, grad(f, x[k]) - d)
}
measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

# Gradient descent with exact line search.
method steepest-descent

function f: smooth_strongly_convex(1/10, 1)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    point x[k+1] = line_search(f, x[k], grad(f, x[k]))
}
measure gap: f(x[N]) - f(xs) per f(x[0]) - f(xs)

# Gradient descent with a relative error of 1/10.
method inexact-gradient

function f: smooth_strongly_convex(1/10, 1)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    point d[k] = inexact(grad(f, x[k]), norm(grad(f, x[k]))^2/100)
    x[k+1] = x[k] - 2/(11/10 + 9/100) * d[k]
}
measure gap: f(x[N]) - f(xs) per f(x[0]) - f(xs)

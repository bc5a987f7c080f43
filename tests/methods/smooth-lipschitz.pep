# Gradient descent where the bound on the gradient decides the worst case.
method smooth-lipschitz

param h = 1
function f: smooth_convex_lipschitz(1, 1/10)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h * grad(f, x[k])
}
measure gap: f(x[N]) - f(xs) given norm(x[0] - xs)^2 <= 1

# Subgradient steps under a quadratic upper bound.
method quadratic-growth

param h = 1/5
function f: quadratic_growth(1)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h * grad(f, x[k])
}
measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

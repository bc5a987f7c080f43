# Polyak's heavy ball (1964), with constant coefficients.
method heavy-ball-any-coefficients

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
param alpha = 1/2 where alpha > 0
param beta = 1/2 where beta >= 0
function f: smooth_strongly_convex(mu, L)
point xs = minimizer(f)
point x[0]

x[-1] = x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - alpha/L * grad(f, x[k]) + beta * (x[k] - x[k-1])
}
output x[N]

measure gap: f(x[N]) - f(xs) per f(x[0]) - f(xs)

# Gradient descent with an exact line search, on a smooth, strongly convex function.
# The rate is that of the best constant step, and needs neither mu nor L to be known.
# Source: de Klerk, Glineur and Taylor (2017), Theorem 1.2.
method gd-line-search

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
function f: smooth_strongly_convex(mu, L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    point x[k+1] = line_search(f, x[k], grad(f, x[k]))
}
output x[N]

measure gap: f(x[N]) - f(xs) per f(x[0]) - f(xs)

rho = (L - mu) / (L + mu)

lemma contraction for k = 0 to N-1: f(x[k+1]) - f(xs) <= rho^2 * (f(x[k]) - f(xs)) by {
    rho * interpolation(f, x[k], x[k+1])
    rho * (1 - rho) * interpolation(f, xs, x[k])
    (1 - rho) * interpolation(f, xs, x[k+1])
    -1 * step_x[k]
    -2/(L + mu) * step_x_2[k]
}

theorem rate for k = 0 to N: f(x[k]) - f(xs) <= rho^(2*k) * (f(x[0]) - f(xs)) by induction {
    contraction[k]
    rho^2 * rate[k]
}

# Gradient descent with a relative error of at most eps in each gradient.
# It has the step and the rate of exact gradients for the constants (1 - eps)*mu and (1 + eps)*L. inexact-gd states the
# same method with an `assume`. Source: de Klerk, Glineur and Taylor (2020), Theorem 5.3, and Gannot (2021).
method gd-relative-error

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
param eps = 1/10 where eps > 0, eps < 1
function f: smooth_strongly_convex(mu, L)
point xs = minimizer(f)
point x[0]

step = 2 / ((1 + eps)*L + (1 - eps)*mu)
for k = 0 to N-1 {
    point d[k] = inexact(grad(f, x[k]), eps^2 * norm(grad(f, x[k]))^2)
    x[k+1] = x[k] - step * d[k]
}
output x[N]

measure gap: f(x[N]) - f(xs) per f(x[0]) - f(xs)

rho = 1 - step * (1 - eps) * mu

lemma contraction for k = 0 to N-1: f(x[k+1]) - f(xs) <= rho^2 * (f(x[k]) - f(xs)) by {
    rho * interpolation(f, x[k], x[k+1])
    rho * (1 - rho) * interpolation(f, xs, x[k])
    (1 - rho) * interpolation(f, xs, x[k+1])
    rho * step/(2*eps) * step_d[k]
}

theorem rate for k = 0 to N: f(x[k]) - f(xs) <= rho^(2*k) * (f(x[0]) - f(xs)) by induction {
    contraction[k]
    rho^2 * rate[k]
}

# Gradient descent on a quadratic function.
method gd-quadratic-any-step

param L = 1 where L > 0
param mu = 1/10 where mu >= 0, mu < L
param step = 1 where step > 0
function f: quadratic(mu, L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - step * grad(f, x[k])
}
output x[N]

measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2
measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

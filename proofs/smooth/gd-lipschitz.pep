# Gradient descent with step 1/L on a smooth convex function whose gradients are no longer than M.
# From a distance R of at least (2*N + 1)*M/L, the worst case is a Huber function, on which each step gains M^2/L.
# `tradeoff` also holds for nearer starts: at t = 2*N + 1 it is the exact rate of gradient descent, whatever M is.
method gd-lipschitz

param L = 1 where L > 0
param M = 1/20 where M > 0
param R = 1 where R > 0
function f: smooth_convex_lipschitz(L, M)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / L
}
output x[N]

measure gap: f(x[N]) - f(xs) given norm(x[0] - xs)^2 <= R^2

let V[k](t) = k/(t - k) * (f(x[k]) - f(xs) + norm(grad(f, x[k]))^2/(2*L)) +
    L*(t - 2*k)/(2*(t - k)^2) * norm(x[k] - xs)^2

lemma decrease(scalar t) for k = 0 to N-1 if t >= 2*N + 1: V[k+1](t) <= V[k](t) by {
    (k+1)/(t - k - 1) * interpolation(f, x[k], x[k+1])
    t/((t - k)*(t - k - 1)) * interpolation(f, xs, x[k])
}

theorem tradeoff(scalar t) if t >= 2*N + 1:
    f(x[N]) - f(xs) <= L/(2*t) * norm(x[0] - xs)^2 + (t - 2*N - 1) * M^2/(2*L)
by {
    telescope(decrease(t))
    (t - 2*N)/(t - N) * interpolation(f, xs, x[N])
    (t - 2*N - 1)/(2*L) * bounded(f, x[N])
}

theorem rate if norm(x[0] - xs)^2 <= R^2, L*R >= (2*N + 1)*M: f(x[N]) - f(xs) <= M*R - (2*N + 1) * M^2/(2*L) by {
    tradeoff(L*R/M)
    M/(2*R) * (R^2 - norm(x[0] - xs)^2)
}

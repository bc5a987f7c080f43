# The iteration of fista-sc and fista-sc-adaptive, with free estimates and weights.
# M[k+1] is the estimate of L that iteration k accepts. With the defaults it is the proximal gradient method.
method fista-sc-steps

param L = 1 where L > 0
param mu = 0 where mu >= 0, mu < L
for k = 0 to N-1 {
    param M[k+1] = L where M > 0
    param q[k] = 0
    param tau[k] = 1
    param delta[k] = 1
}

function f: smooth_strongly_convex(mu, L)
function h: convex
function F = f + h
point xs = minimizer(F)
point x[0]
point z[0]

for k = 0 to N-1 {
    y[k] = x[k] + tau[k] * (z[k] - x[k])
    x[k+1] = prox(h, 1/M[k+1], y[k] - grad(f, y[k]) / M[k+1])
    z[k+1] = (1 - q[k]*delta[k]) * z[k] + q[k]*delta[k] * y[k] + delta[k] * (x[k+1] - y[k])
    assume accepted: f(x[k+1]) <= f(y[k]) + inner(grad(f, y[k]), x[k+1] - y[k]) + M[k+1]/2 * norm(x[k+1] - y[k])^2
}
output x[N]

# Proximal steps on a lower and an upper model of a strongly convex function in turn, each with its own free length.
# Unlike that of alternating-models-two-steps, the lower model has the curvature mu, which pulls x[t] towards y[t]
# before the gradient step.
cite Ahn-Eq4.7
method alternating-models-sc

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
function f: smooth_strongly_convex(mu, L)
point xs = minimizer(f)
point x[0]

y[0] = x[0]
z[0] = x[0]
for t = 0 to N-1 {
    param eta[t+1] = 1/L where eta[t+1] > 0
    param zeta[t+1] = 1/L where zeta[t+1] > 0
    w[t] = (x[t]/mu + eta[t+1] * y[t]) / (1/mu + eta[t+1])
    x[t+1] = w[t] - eta[t+1]/mu / (1/mu + eta[t+1]) * grad(f, y[t])
    z[t+1] = y[t] - grad(f, y[t]) / L
    y[t+1] = (x[t+1]/L + zeta[t+1] * z[t+1]) / (1/L + zeta[t+1])
}
output z[N]

measure gap: f(z[N]) - f(xs) per norm(x[0] - xs)^2

# What the two steps minimize over u.
let model(u, v, c) = f(v) + inner(grad(f, v), u - v) + c/2 * norm(u - v)^2
let lower[t](u) = model(u, y[t], mu) + norm(u - x[t])^2/(2*eta[t+1])
let upper[t](u) = model(u, y[t], L) + norm(u - x[t+1])^2/(2*zeta[t+1])

# Each identity shows the only minimizer.
cite Ahn-Eq4.7
theorem model_steps(u) for t = 0 to N-1:
    lower[t](u) == lower[t](x[t+1]) + (mu + 1/eta[t+1])/2 * norm(u - x[t+1])^2,
    upper[t](u) == upper[t](y[t+1]) + (L + 1/zeta[t+1])/2 * norm(u - y[t+1])^2
by {}

# Proximal steps on a lower and an upper model of a convex function in turn, each with its own free length.
# With zeta = eta this is alternating-models. In alternating-models-sc the lower model has a curvature.
cite Ahn-Eq4.5
method alternating-models-two-steps

param L = 1 where L > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]

y[0] = x[0]
z[0] = x[0]
for t = 0 to N-1 {
    param eta[t+1] = (t+1)/(2*L) where eta[t+1] > 0
    param zeta[t+1] = (t+1)/(2*L) where zeta[t+1] > 0
    x[t+1] = x[t] - eta[t+1] * grad(f, y[t])
    z[t+1] = y[t] - grad(f, y[t]) / L
    y[t+1] = (x[t+1]/L + zeta[t+1] * z[t+1]) / (1/L + zeta[t+1])
}
output z[N]

measure gap: f(z[N]) - f(xs) per norm(x[0] - xs)^2

# What the two steps minimize over u.
let tangent(u, v) = f(v) + inner(grad(f, v), u - v)
let lower[t](u) = tangent(u, y[t]) + norm(u - x[t])^2/(2*eta[t+1])
let upper[t](u) = tangent(u, y[t]) + L/2 * norm(u - y[t])^2 + norm(u - x[t+1])^2/(2*zeta[t+1])

# Each identity shows the only minimizer.
cite Ahn-Eq4.5
theorem model_steps(u) for t = 0 to N-1:
    lower[t](u) == lower[t](x[t+1]) + norm(u - x[t+1])^2/(2*eta[t+1]),
    upper[t](u) == upper[t](y[t+1]) + (L + 1/zeta[t+1])/2 * norm(u - y[t+1])^2
by {}

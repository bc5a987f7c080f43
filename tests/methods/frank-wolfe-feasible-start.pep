# The conditional gradient method.
method frank-wolfe-feasible-start

function f: smooth_convex(1)
function C: indicator(1)
point xs = minimizer(f + C)
point x[0]
for k = 0 to N-1 {
    point s[k] = lmo(C, grad(f, x[k]))
    x[k+1] = x[k] + 2/(k+2) * (s[k] - x[k])
}
measure gap: f(x[N]) - f(xs) given C(x[0]) <= 0

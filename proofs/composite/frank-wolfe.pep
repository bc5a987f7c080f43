# The Frank-Wolfe or conditional gradient method, on a convex set of diameter at most D.
# Each step moves towards a point of the set that minimizes the linear model of f. The first point is any in the set.
# Source: Jaggi (2013), Theorem 1.
method frank-wolfe

param L = 1 where L > 0
param D = 1 where D > 0
function f: smooth_convex(L)
function C: indicator(D)
point xs = minimizer(f + C)
point start

x[0] = prox(C, 1, start)
for k = 0 to N-1 {
    point s[k] = lmo(C, grad(f, x[k]))
    x[k+1] = x[k] + 2/(k+2) * (s[k] - x[k])
}
output x[N]

measure gap: f(x[N]) - f(xs) per L*D^2

# The iterates are convex combinations of points of the set.
lemma near for j = 0 to N-1, k = 0 to j: norm(s[j] - x[k])^2 <= D^2 by induction {
    0 * step_s[j]
    0 * step_s[k]
    k/(k+2) * near[j, k]
    2/(k+2) * diameter(C, s[j], s[k])
} base {
    0 * step_s[j]
    diameter(C, s[j], x[0])
}

let V[k] = k*(k+1) * (f(x[k]) - f(xs) - 2*L*D^2/(k+2))

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    step_s[k]
    2*(k+1) * convex(C, xs, s[k])
    2*(k+1) * convex(f, xs, x[k])
    (k+1)*(k+2) * smooth(f, x[k+1], x[k])
    2*L*(k+1)/(k+2) * near[k, k]
}

theorem rate if N >= 1: f(x[N]) - f(xs) <= 2*L*D^2/(N+2) by {
    1/(N*(N+1)) * telescope(decrease)
}

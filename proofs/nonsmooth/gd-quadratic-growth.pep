# Subgradient steps of length 1/L on a convex function that grows at most quadratically, judged by the best iterate.
# The last iterate need not converge. Source: Goujaud, Taylor and Dieuleveut (2022).
method gd-quadratic-growth

param L = 1 where L > 0
param h = 1 where h > 0
function f: quadratic_growth(L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - h/L * grad(f, x[k])
}
output x[N]

let least[k] = min(j = 0 to k, f(x[j]) - f(xs))

measure best: least[N] per norm(x[0] - xs)^2
measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

let V[k] = h * sum(j = 0 to k-1, f(x[j]) - f(xs)) + L/2 * norm(x[k] - xs)^2

lemma decrease for k = 0 to N-1 if h <= 1: V[k+1] <= V[k] by {
    h * growth(f, xs, x[k])
}

lemma below_mean for k = 0 to N: (k+1) * least[k] <= sum(j = 0 to k, f(x[j]) - f(xs)) by induction

theorem rate if h <= 1: least[N] <= L/(2*h*(N+1)) * norm(x[0] - xs)^2 by {
    1/(N+1) * below_mean[N]
    1/(h*(N+1)) * telescope(decrease)
    1/(N+1) * growth(f, xs, x[N])
}

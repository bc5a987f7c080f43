# The proximal point method on a weakly convex function: the mean squared subgradient falls as 1/N.
# The proximal step has one value if a*m < 1. For the class and the use of this step as a measure of stationarity, see
# Davis and Drusvyatskiy, "Stochastic model-based minimization of weakly convex functions" (2019).
method ppm-weakly-convex

param m = 1 where m >= 0
param a = 1/2 where a > 0, a*m < 1
function f: weakly_convex(m)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = prox(f, a, x[k])
}
output x[N]

let total[k] = sum(i = 1 to k, norm(grad(f, x[i]))^2)
let C[k] = a*(1 - a*m/2) * total[k] + f(x[k])

measure gradient: total[N] per f(x[0]) - f(xs)

lemma decrease for k = 0 to N-1: C[k+1] <= C[k] by {
    weakly_convex(f, x[k], x[k+1])
}

theorem rate: a*(1 - a*m/2) * total[N] <= f(x[0]) - f(xs) by {
    telescope(decrease)
    minimum(xs, x[N])
}

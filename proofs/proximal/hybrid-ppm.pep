# The hybrid proximal extragradient method: an inexact proximal step, then a step along its dual point.
# The duality gap of each subproblem may be a share of the squared distance moved, plus eps. The first part costs nothing.
# Source: Barré, Taylor and Bach (2023), for the error criterion.
method hybrid-ppm if N >= 1

param lambda = 1 where lambda > 0
param sigma = 1/2 where sigma >= 0, sigma <= 1
param eps = 0 where eps >= 0
param R = 1 where R > 0
function f: convex
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    point y[k] = inexact_prox(f, lambda, x[k], sigma^2/2 * norm(y[k] - x[k])^2 + lambda*eps)
    x[k+1] = x[k] - lambda * grad(f, y.at[k])
}
output y[N-1]

let least[k] = min(j = 0 to k, f(y[j]) - f(xs))

measure best: least[N-1] given norm(x[0] - xs)^2 <= R^2

let V[k] = sum(j = 0 to k-1, f(y[j]) - f(xs)) - k*eps + norm(x[k] - xs)^2/(2*lambda)

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    1/lambda * step_y[k]
    convex(f, xs, y.at[k])
}

lemma below_mean for k = 0 to N-1: (k+1) * least[k] <= sum(j = 0 to k, f(y[j]) - f(xs)) by induction

theorem rate: least[N-1] <= norm(x[0] - xs)^2/(2*lambda*N) + eps by {
    1/N * below_mean[N-1]
    1/N * telescope(decrease)
}

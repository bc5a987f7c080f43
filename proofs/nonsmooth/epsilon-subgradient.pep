# The subgradient method with a constant step along eps-subgradients, judged by its best iterate.
# The errors do not add up: they cost eps in the end. Source: Millán and Machado (2019), Lemma 2.
method epsilon-subgradient

param M = 1 where M > 0
param R = 1 where R > 0
param eps = 1/100 where eps >= 0
param step = R / (M * sqrt(N+1)) where step > 0
function f: lipschitz_convex(M)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    point g[k] = epsilon_subgradient(f, x[k], eps)
    x[k+1] = x[k] - step * g[k]
}
output x[N]

let least[k] = min(j = 0 to k, f(x[j]) - f(xs))

measure best: least[N] given norm(x[0] - xs)^2 <= R^2

let V[k] = sum(j = 0 to k-1, f(x[j]) - f(xs)) - k * (step*M^2/2 + eps) + norm(x[k] - xs)^2/(2*step)

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    step_g[k]
    convex(f, xs, g.at[k])
    step/2 * bounded(f, g.at[k])
}

lemma below_mean for k = 0 to N: (k+1) * least[k] <= sum(j = 0 to k, f(x[j]) - f(xs)) by induction

theorem rate: least[N] <= norm(x[0] - xs)^2/(2*step*(N+1)) + step*M^2/2 + N/(N+1) * eps by {
    1/(N+1) * below_mean[N]
    1/(N+1) * telescope(decrease)
    1/(N+1) * convex(f, xs, x[N])
    step/(2*(N+1)) * bounded(f, x[N])
}

# Mirror descent on a Lipschitz function with a strongly convex kernel, judged by its best iterate.
# Both constants are in the norm of `inner`. With h = norm(u)^2/2 this is the subgradient method.
method mirror-descent

param M = 1 where M > 0
param R = 1 where R > 0
param step = R / (M * sqrt(N+1)) where step > 0
function f: lipschitz_convex(M)
function h: strongly_convex(1)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    point x[k+1] = mirror(h, x[k], step * grad(f, x[k]))
}
output x[N]

let D(u, v) = h(u) - h(v) - inner(grad(h, v), u - v)
let least[k] = min(j = 0 to k, f(x[j]) - f(xs))

measure best: least[N] given D(xs, x[0]) <= R^2/2

let V[k] = sum(j = 0 to k-1, f(x[j]) - f(xs)) - k*step*M^2/2 + D(xs, x[k])/step

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    step_x[k]
    convex(f, xs, x[k])
    step/2 * bounded(f, x[k])
    1/step * strongly_convex(h, x[k+1], x[k])
}

lemma below_mean for k = 0 to N: (k+1) * least[k] <= sum(j = 0 to k, f(x[j]) - f(xs)) by induction

theorem rate if N >= 1: least[N] <= D(xs, x[0])/(step*(N+1)) + step*M^2/2 by {
    0 * step_x[0]
    0 * step_x[N-1]
    1/(N+1) * below_mean[N]
    1/(N+1) * telescope(decrease)
    1/(N+1) * convex(f, xs, x[N])
    step/(2*(N+1)) * bounded(f, x[N])
    1/(step*(N+1)) * strongly_convex(h, xs, x[N])
}

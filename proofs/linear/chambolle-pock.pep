# The primal-dual hybrid gradient method of Chambolle and Pock, for a saddle point of f(x) + inner(A(x), y) - g(y).
# The mean of the iterates closes the duality gap against any pair (u, v) as 1/N, in a norm that the steps define.
method chambolle-pock if N >= 1

param L = 1 where L > 0
param tau = 1/L where tau > 0
# At sigma*tau*L^2 = 1 the norm degenerates, and `bound` is no longer tight.
param sigma = 9/(10*tau*L^2) where sigma > 0, sigma*tau*L^2 <= 1
function f: convex
function g: convex
operator A: linear(L)
point x[0]
point y[0]
point u
point v

x_mean[0] = x[0]
y_mean[0] = y[0]
for k = 0 to N-1 {
    x[k+1] = prox(f, tau, x[k] - tau * A.adjoint(y[k]))
    y[k+1] = prox(g, sigma, y[k] + sigma * A(2*x[k+1] - x[k]))
    x_mean[k+1] = x_mean[k] + (x[k+1] - x_mean[k]) / (k+1)
    y_mean[k+1] = y_mean[k] + (y[k+1] - y_mean[k]) / (k+1)
}
output x_mean[N]

let saddle(p, q) = f(p) + inner(A(p), q) - g(q)
let excess(p, q) = saddle(p, v) - saddle(u, q)
let size(p, q) = norm(p)^2/tau + norm(q)^2/sigma - 2*inner(A(p), q)

measure gap: excess(x_mean[N], y_mean[N]) per size(x[0] - u, y[0] - v)

lemma is_norm(p, q): size(p, q) >= 0 by {
    sigma * lipschitz(A, p, 0)
}

lemma one_step for k = 0 to N-1:
    2*excess(x[k+1], y[k+1]) + size(x[k+1] - u, y[k+1] - v) <= size(x[k] - u, y[k] - v)
by {
    2 * convex(f, u, x[k+1])
    2 * convex(g, v, y[k+1])
    2 * adjoint(A, u - x[k+1], y[k])
    is_norm(x[k+1] - x[k], y[k+1] - y[k])
}

let V[k] = 2*k * excess(x_mean[k], y_mean[k]) + size(x[k] - u, y[k] - v)

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    one_step[k]
    2*(k+1) * jensen(f, 1/(k+1), x_mean[k], x[k+1])
    2*(k+1) * jensen(g, 1/(k+1), y_mean[k], y[k+1])
}

theorem rate: excess(x_mean[N], y_mean[N]) <= size(x[0] - u, y[0] - v) / (2*N) by {
    1/(2*N) * telescope(decrease)
    1/(2*N) * is_norm(x[N] - u, y[N] - v)
}

# Gradient descent on a smooth quasar-convex function: the gap falls as 1/(gamma*N).
# For the class, see Hinder, Sidford and Sohoni, "Near-optimal methods for minimizing star-convex functions and
# beyond" (2020).
method gd-quasar-convex

param L = 1 where L > 0
param gamma = 1/2 where gamma > 0, gamma <= 1
function f: smooth_quasar_convex(L, gamma)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / L
}
output x[N]

let V[k] = (gamma*k + 1 - gamma) * (f(x[k]) - f(xs)) + L/2 * norm(x[k] - xs)^2

measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    gamma * star(f, xs, x[k])
    (gamma*k + 1) * smooth(f, x[k+1], x[k])
}

theorem rate if N >= 1: f(x[N]) - f(xs) <= (2 - gamma)*L/(2*(gamma*N + 1 - gamma)) * norm(x[0] - xs)^2 by {
    1/(gamma*N + 1 - gamma) * telescope(decrease)
    (1 - gamma)/(gamma*N + 1 - gamma) * smooth(f, x[0], xs)
}

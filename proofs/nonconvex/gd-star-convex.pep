# Gradient descent on a smooth star-convex function: the gap falls as 1/N.
# The classical proof uses convexity only towards the minimizer. The class is that of Nesterov and Polyak, "Cubic
# regularization of Newton method and its global performance" (2006).
method gd-star-convex

param L = 1 where L > 0
function f: smooth_star_convex(L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / L
}
output x[N]

let V[k] = k * (f(x[k]) - f(xs)) + L/2 * norm(x[k] - xs)^2

measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    star(f, xs, x[k])
    (k + 1) * smooth(f, x[k+1], x[k])
}

theorem rate if N >= 1: f(x[N]) - f(xs) <= L/(2*N) * norm(x[0] - xs)^2 by {
    1/N * telescope(decrease)
}

# An exact search along three directions: the gradient, the way from the start, and a weighted sum of all gradients.
# These are all that the proof of span-search needs of the span, so the method has the optimal rate of the conjugate
# gradient method, without knowing L or N. Source: Drori and Taylor (2020).
method subspace-search if N >= 1

param L = 1 where L > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]

import ogm-weights

d[0] = 0
for k = 0 to N-1 {
    d[k+1] = d[k] + theta[k] * grad(f, x[k])
    point x[k+1] = line_search(f, x[k], grad(f, x[k]), x[k] - x[0], d[k+1])
}
output x[N]

measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

let V[k] = 2*theta[k]^2 * (f(x[k]) - f(xs) - norm(grad(f, x[k]))^2/(2*L)) + L/2 * norm(x[0] - 2/L * d[k+1] - xs)^2

lemma start: V[0] <= L/2 * norm(x[0] - xs)^2 by {
    2 * interpolation(f, xs, x[0])
}

lemma decrease for k = 0 to N-2: V[k+1] <= V[k] by {
    2*theta[k]^2 * interpolation(f, x[k], x[k+1])
    2*theta[k+1] * interpolation(f, xs, x[k+1])
    -2*theta[k+1]^2 * step_x[k]
    -2*theta[k]^2/L * step_x_2[k]
    -2*theta[k+1] * step_x_3[k]
    -4*theta[k+1]/L * step_x_4[k]
}

lemma last_step: theta[N]^2 * (f(x[N]) - f(xs)) <= V[N-1] by {
    2*theta[N-1]^2 * interpolation(f, x[N-1], x[N])
    theta[N] * interpolation(f, xs, x[N])
    -theta[N]^2 * step_x[N-1]
    -2*theta[N-1]^2/L * step_x_2[N-1]
    -theta[N] * step_x_3[N-1]
    -2*theta[N]/L * step_x_4[N-1]
}

theorem rate: f(x[N]) - f(xs) <= L/(2*theta[N]^2) * norm(x[0] - xs)^2 by {
    1/theta[N]^2 * start
    1/theta[N]^2 * telescope(decrease)
    1/theta[N]^2 * last_step
}

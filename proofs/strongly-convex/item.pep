# The information-theoretic exact method: the fastest possible decrease of the distance to the minimizer.
cite AST-Alg17
method item

import item-weights with A0 = 0
local A0
function f: smooth_strongly_convex(mu, L)
point xs = minimizer(f)
point x[0]

z[0] = x[0]
y[-1] = x[0]
for k = 0 to N-1 {
    y[k] = x[k] + tau[k] * (z[k] - x[k])
    x[k+1] = y[k] - grad(f, y[k]) / L
    z[k+1] = (1 - q*delta[k]) * z[k] + q*delta[k] * y[k] - delta[k]/L * grad(f, y[k])
}
output z[N]

measure distance: norm(z[N] - xs)^2 per norm(x[0] - xs)^2

lemma nonnegative for k = 0 to N: A[k] >= 0 by induction

lemma ratio for k = 0 to N-1: A[k+1] >= A[k] / (1 - sqrt(q))^2 by {}

lemma geometric for k = 1 to N: A[k] >= 1 / (1 - sqrt(q))^(2*k) by induction {
    ratio[k]
    1/(1 - sqrt(q))^2 * geometric[k]
}

# What the interpolation inequality between u and the minimizer leaves over.
let slack(u) = f(u) - f(xs) - norm(grad(f, u))^2/(2*L) - mu/(2*(1 - q)) * norm(u - grad(f, u)/L - xs)^2
let V[k] = A[k] * slack(y[k-1]) + (L + mu*A[k])/(1 - q) * norm(z[k] - xs)^2

# item-any-start proves this from any state.
lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    A[k] * interpolation(f, y[k-1], y[k])
    (A[k+1] - A[k]) * interpolation(f, xs, y[k])
}

cite AST-Cor4.17
theorem exact_rate: norm(z[N] - xs)^2 <= 1/(1 + q*A[N]) * norm(x[0] - xs)^2 by {
    (1 - q)/(L + mu*A[N]) * telescope(decrease)
    (1 - q)*A[N]/(L + mu*A[N]) * interpolation(f, y[N-1], xs)
}

cite AST-Cor4.17
theorem rate if N >= 1:
    norm(z[N] - xs)^2 <= (1 - sqrt(q))^(2*N) / ((1 - sqrt(q))^(2*N) + q) * norm(x[0] - xs)^2
by {
    exact_rate
}

# The information-theoretic exact method from any state.
# The state is the last query point y[-1], the point z[0] and the weight A0. With A0 = 0 it is item started at z[0].
# Source: d'Aspremont, Scieur and Taylor, section 4.6.1.
method item-any-start

import item-weights
function f: smooth_strongly_convex(mu, L)
point xs = minimizer(f)
point y[-1]
point z[0]

for k = 0 to N-1 {
    x[k] = y[k-1] - grad(f, y[k-1]) / L
    y[k] = x[k] + tau[k] * (z[k] - x[k])
    z[k+1] = (1 - q*delta[k]) * z[k] + q*delta[k] * y[k] - delta[k]/L * grad(f, y[k])
}
output z[N]

# What the interpolation inequality between u and the minimizer leaves over.
let slack(u) = f(u) - f(xs) - norm(grad(f, u))^2/(2*L) - mu/(2*(1 - q)) * norm(u - grad(f, u)/L - xs)^2
let V[k] = A[k] * slack(y[k-1]) + (L + mu*A[k])/(1 - q) * norm(z[k] - xs)^2

measure distance: norm(z[N] - xs)^2 per V[0]

lemma nonnegative for k = 0 to N: A[k] >= 0 by induction

cite AST-Thm4.16
lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    A[k] * interpolation(f, y[k-1], y[k])
    (A[k+1] - A[k]) * interpolation(f, xs, y[k])
}

# FISTA for a strongly convex function, with a backtracking search whose estimate of L only rises.
# The proof needs smoothness between y[k] and x[k+1] only, which is the test that the search has passed.
# The state may be any; the method itself starts with z[0] = x[0] and A0 = 0.
# Source: d'Aspremont, Scieur and Taylor, Algorithm 19.
cite AST-Alg19
method fista-sc

import backtracking-weights
import fista-sc-steps with M[k+1] = M[k+1], q[k] = q[k], tau[k] = tau[k], delta[k] = delta[k]

measure gap: F(x[N]) - F(xs) per norm(z[0] - xs)^2

# The potential, measured with the estimate m.
let V[k](m) = A[k] * (F(x[k]) - F(xs)) + (m + mu*A[k])/2 * norm(z[k] - xs)^2

cite AST-Thm4.20
lemma decrease for k = 0 to N-1: V[k+1](M[k+1]) <= V[k](M[k+1]) by {
    (A[k+1] - A[k]) * strongly_convex(f, xs, y[k])
    A[k] * convex(f, x[k], y[k])
    A[k+1] * accepted[k]
    (A[k+1] - A[k]) * convex(h, xs, x[k+1])
    A[k] * convex(h, x[k], x[k+1])
}

# When the estimate rises, the potential rises by no larger a factor.
lemma scaled for k = 0 to N-1: V[k+1](M[k+1]) / M[k+1] <= V[k](M[k]) / M[k] by {
    1/M[k+1] * decrease[k]
    A[k] * (1/M[k] - 1/M[k+1]) * minimum(xs, x[k])
}

theorem weighted if N >= 1, A0 == 0: F(x[N]) - F(xs) <= M[N]/(2*A[N]) * norm(z[0] - xs)^2 by {
    M[N]/A[N] * telescope(scaled)
}

cite AST-Cor4.21
theorem rate if N >= 1, A0 == 0:
    F(x[N]) - F(xs) <= min(2/N^2, (1 - sqrt(mu/ell))^N) * ell * norm(z[0] - xs)^2
by {
    weighted
    0 * last_weight
}

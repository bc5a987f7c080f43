# FISTA for a strongly convex function, with a backtracking search whose estimate of L may fall again.
# The potential is that of fista-sc divided by the estimate, so that a change of estimate leaves it alone.
# The state may be any; the method itself starts with z[0] = x[0] and B0 = 0.
# Source: d'Aspremont, Scieur and Taylor, Algorithm 31.
cite AST-Alg31
method fista-sc-adaptive

import adaptive-weights
import fista-sc-steps with M[k+1] = M[k+1], q[k] = q[k], tau[k] = tau[k], delta[k] = delta[k]

measure gap: F(x[N]) - F(xs) per norm(z[0] - xs)^2

let V[k] = B[k] * (F(x[k]) - F(xs)) + (1 + mu*B[k])/2 * norm(z[k] - xs)^2

cite AST-ThmB.2
lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    (B[k+1] - B[k]) * strongly_convex(f, xs, y[k])
    B[k] * convex(f, x[k], y[k])
    B[k+1] * accepted[k]
    (B[k+1] - B[k]) * convex(h, xs, x[k+1])
    B[k] * convex(h, x[k], x[k+1])
}

theorem weighted if N >= 1, B0 == 0: F(x[N]) - F(xs) <= 1/(2*B[N]) * norm(z[0] - xs)^2 by {
    1/B[N] * telescope(decrease)
}

cite AST-CorB.3
theorem rate if N >= 1, B0 == 0:
    F(x[N]) - F(xs) <= min(2/N^2, (1 - sqrt(mu/ell))^N) * ell * norm(z[0] - xs)^2
by {
    weighted
    0 * last_weight
}

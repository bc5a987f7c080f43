# The monotone version of fista-sc-adaptive: the objective never rises, and the rate is the same.
# Each iteration starts from the kept point, which is any point at least as good as the new one and the last kept one.
# Source: d'Aspremont, Scieur and Taylor, Algorithm 21 around Algorithm 31.
method monotone-fista-sc-adaptive

import adaptive-weights with B0 = 0
import monotone-fista-sc-steps with M[k+1] = M[k+1], q[k] = q[k], tau[k] = tau[k], delta[k] = delta[k]

let V[k] = B[k] * (F(kept[k]) - F(xs)) + (1 + mu*B[k])/2 * norm(z[k] - xs)^2

cite AST-Thm4.24
lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    (B[k+1] - B[k]) * strongly_convex(f, xs, y[k])
    B[k] * convex(f, kept[k], y[k])
    B[k+1] * accepted[k]
    (B[k+1] - B[k]) * convex(h, xs, x[k+1])
    B[k] * convex(h, kept[k], x[k+1])
    B[k+1] * beats_new[k]
}

cite AST-Thm4.24
theorem weighted if N >= 1: F(kept[N]) - F(xs) <= 1/(2*B[N]) * norm(x[0] - xs)^2 by {
    1/B[N] * telescope(decrease)
}

cite AST-Thm4.24
theorem rate if N >= 1:
    F(kept[N]) - F(xs) <= min(2/N^2, (1 - sqrt(mu/ell))^N) * ell * norm(x[0] - xs)^2
by {
    weighted
    0 * last_weight
}

# The monotone version of fista-sc: the objective never rises, and the rate is the same.
# Each iteration starts from the kept point, which is any point at least as good as the new one and the last kept one.
# The potential sees that point only through its value, so it can only gain.
# With h = 0, alpha = 1 and M0 = L this is the monotone version of fgm-sc, and at mu = 0 of fgm.
# Source: d'Aspremont, Scieur and Taylor, Algorithm 21 around Algorithms 11, 14 and 19.
method monotone-fista-sc

import backtracking-weights with A0 = 0
import monotone-fista-sc-steps with M[k+1] = M[k+1], q[k] = q[k], tau[k] = tau[k], delta[k] = delta[k]

# The potential, measured with the estimate m.
let V[k](m) = A[k] * (F(kept[k]) - F(xs)) + (m + mu*A[k])/2 * norm(z[k] - xs)^2

cite AST-Thm4.24
lemma decrease for k = 0 to N-1: V[k+1](M[k+1]) <= V[k](M[k+1]) by {
    (A[k+1] - A[k]) * strongly_convex(f, xs, y[k])
    A[k] * convex(f, kept[k], y[k])
    A[k+1] * accepted[k]
    (A[k+1] - A[k]) * convex(h, xs, x[k+1])
    A[k] * convex(h, kept[k], x[k+1])
    A[k+1] * beats_new[k]
}

# When the estimate rises, the potential rises by no larger a factor.
lemma scaled for k = 0 to N-1: V[k+1](M[k+1]) / M[k+1] <= V[k](M[k]) / M[k] by {
    1/M[k+1] * decrease[k]
    A[k] * (1/M[k] - 1/M[k+1]) * minimum(xs, kept[k])
}

cite AST-Thm4.24
theorem weighted if N >= 1: F(kept[N]) - F(xs) <= M[N]/(2*A[N]) * norm(x[0] - xs)^2 by {
    M[N]/A[N] * telescope(scaled)
}

cite AST-Thm4.24
theorem rate if N >= 1:
    F(kept[N]) - F(xs) <= min(2/N^2, (1 - sqrt(mu/ell))^N) * ell * norm(x[0] - xs)^2
by {
    weighted
    0 * last_weight
}

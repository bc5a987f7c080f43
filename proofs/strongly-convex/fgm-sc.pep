# The fast gradient method for a strongly convex function, with momentum that changes over time.
# At mu = 0 it is fgm.
cite AST-Alg14
method fgm-sc

import fgm-sc-any-start with A0 = 0, z[0] = x[0]
local A0

measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

lemma growth for k = 0 to N: A[k] >= k^2 / 4 by induction

cite AST-Eq4.18
lemma ratio for k = 0 to N-1: A[k+1] >= A[k] / (1 - sqrt(q)) by {
    fgm_sc_any_start::ratio[k]
}

lemma geometric for k = 1 to N: 2*A[k] * (1 - sqrt(q))^k >= 1 by induction {
    2*(1 - sqrt(q))^(k+1) * ratio[k]
    geometric[k]
}

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    fgm_sc_any_start::decrease[k]
}

theorem weighted if N >= 1: f(x[N]) - f(xs) <= L/(2*A[N]) * norm(x[0] - xs)^2 by {
    1/A[N] * telescope(decrease)
}

cite AST-Cor4.13
theorem rate if N >= 1: f(x[N]) - f(xs) <= min(2/N^2, (1 - sqrt(q))^N) * L * norm(x[0] - xs)^2 by {
    weighted
}

# The other half of the potential: z[N] approaches the minimizer.
cite AST-Rem4.2
theorem distance: norm(z[N] - xs)^2 <= 1/(1 + q*A[N]) * norm(x[0] - xs)^2 by {
    2/(L + mu*A[N]) * telescope(decrease)
    2*A[N]/(L + mu*A[N]) * minimum(xs, x[N])
}

cite AST-Rem4.2
theorem distance_rate if N >= 1:
    norm(z[N] - xs)^2 <= 2*(1 - sqrt(q))^N / (2*(1 - sqrt(q))^N + q) * norm(x[0] - xs)^2
by {
    distance
}

cite AST-Rem4.2
theorem value_at_z: f(z[N]) - f(xs) <= L/2 * norm(z[N] - xs)^2 by {
    smooth(f, z[N], xs)
}

# y[k] is an average of x[k] and z[k], so it inherits their rates.
cite AST-Rem4.2
theorem average for k = 0 to N-1:
    mu/2 * norm(y[k] - xs)^2 <= (1 - tau[k]) * (f(x[k]) - f(xs)) + tau[k] * mu/2 * norm(z[k] - xs)^2
by {
    (1 - tau[k]) * strongly_convex(f, x[k], xs)
}

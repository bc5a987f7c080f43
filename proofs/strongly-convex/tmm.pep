# The triple momentum method: the limit of item as the iterations go on.
cite AST-Alg18
method tmm

point x[0]
import tmm-any-start with y[-1] = x[0], z[0] = x[0]

measure distance: norm(z[N] - xs)^2 per norm(x[0] - xs)^2

lemma decrease for k = 0 to N-1: V[k+1] <= (1 - s)^2 * V[k] by {
    tmm_any_start::decrease[k]
}

lemma decay for k = 0 to N: V[k] <= (1 - s)^(2*k) * V[0] by induction {
    decrease[k]
    (1 - s)^2 * decay[k]
}

theorem potential_rate: norm(z[N] - xs)^2 <= (1 - q)/mu * (1 - s)^(2*N) * V[0] by {
    (1 - q)/mu * decay[N]
    (1 - q)/mu * interpolation(f, y[N-1], xs)
}

lemma start: slack(x[0]) <= (L - mu)/4 * norm(x[0] - xs)^2 by {
    interpolation(f, xs, x[0])
}

theorem rate: norm(z[N] - xs)^2 <= (1 + q)^2/(4*q) * (1 - s)^(2*N) * norm(x[0] - xs)^2 by {
    potential_rate
    (1 - q)/mu * (1 - s)^(2*N) * start
}

# Forward steps on a strongly monotone, Lipschitz operator.
# The default step is the best one, and gives the factor 1 - (mu/L)^2.
method forward-lipschitz

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
param step = mu / L^2 where step > 0
operator T: strongly_monotone_lipschitz(mu, L)
point xs = zero(T)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - step * T(x[k])
}
output x[N]

measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2

rho = 1 - 2*step*mu + step^2*L^2

lemma contraction for k = 0 to N-1: norm(x[k+1] - xs)^2 <= rho * norm(x[k] - xs)^2 by {
    2*step * interpolation(T, x[k], xs)
    step^2 * lipschitz(T, x[k], xs)
}

theorem rate for k = 0 to N: norm(x[k] - xs)^2 <= rho^k * norm(x[0] - xs)^2 by induction {
    contraction[k]
    rho * rate[k]
}

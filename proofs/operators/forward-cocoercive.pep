# Forward steps of length h/L on a strongly monotone, cocoercive operator.
method forward-cocoercive

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
param h = 1 where h > 0, h < 2
operator T: strongly_monotone_cocoercive(mu, 1/L)
point xs = zero(T)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - h/L * T(x[k])
}
output x[N]

measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2

rho = 1 - h*(2 - h)*mu/L

lemma contraction for k = 0 to N-1: norm(x[k+1] - xs)^2 <= rho * norm(x[k] - xs)^2 by {
    h*(2 - h)/L * interpolation(T, x[k], xs)
    h^2/L * cocoercive(T, x[k], xs)
}

theorem rate for k = 0 to N: norm(x[k] - xs)^2 <= rho^k * norm(x[0] - xs)^2 by induction {
    contraction[k]
    rho * rate[k]
}

# Gradient descent under the restricted secant inequality and an error bound.
# The default step is the best one. Source: Guille-Escuret, Goujaud, Ibrahim and Mitliagkas (2022), Proposition 1.
method gd-restricted-secant

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
param step = mu / L^2 where step > 0
function f: restricted_secant(mu, L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - step * grad(f, x[k])
}
output x[N]

measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2

rho = 1 - 2*step*mu + step^2*L^2

lemma contraction for k = 0 to N-1: norm(x[k+1] - xs)^2 <= rho * norm(x[k] - xs)^2 by {
    2*step * secant(f, xs, x[k])
    step^2 * error_bound(f, xs, x[k])
}

theorem rate for k = 0 to N: norm(x[k] - xs)^2 <= rho^k * norm(x[0] - xs)^2 by induction {
    contraction[k]
    rho * rate[k]
}

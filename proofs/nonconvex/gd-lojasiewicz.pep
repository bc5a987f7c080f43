# Gradient descent with the step h/L under the Polyak-Lojasiewicz inequality.
# `rate` is Polyak's (1963). For h = 1, `sharper_rate` also uses the inequality at the new point.
method gd-lojasiewicz

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
param h = 1 where h > 0, h < 2
function f: smooth_lojasiewicz(mu, L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - h/L * grad(f, x[k])
}
output x[N]

measure gap: f(x[N]) - f(xs) per f(x[0]) - f(xs)

q = mu / L
rho = 1 - h*(2 - h)*q

lemma contraction for k = 0 to N-1: f(x[k+1]) - f(xs) <= rho * (f(x[k]) - f(xs)) by {
    smooth(f, x[k+1], x[k])
    h*(2 - h)*q * lojasiewicz(f, xs, x[k])
}

theorem rate for k = 0 to N: f(x[k]) - f(xs) <= rho^k * (f(x[0]) - f(xs)) by induction {
    contraction[k]
    rho * rate[k]
}

lemma sharper_contraction for k = 0 to N-1 if h == 1: f(x[k+1]) - f(xs) <= (2 - 2*q)/(2 + q) * (f(x[k]) - f(xs)) by {
    2/(2 + q) * interpolation(f, x[k], x[k+1])
    2*q/(2 + q) * lojasiewicz(f, xs, x[k])
    q/(2 + q) * lojasiewicz(f, xs, x[k+1])
}

theorem sharper_rate for k = 0 to N if h == 1:
    f(x[k]) - f(xs) <= ((2 - 2*q)/(2 + q))^k * (f(x[0]) - f(xs))
by induction {
    sharper_contraction[k]
    (2 - 2*q)/(2 + q) * sharper_rate[k]
}

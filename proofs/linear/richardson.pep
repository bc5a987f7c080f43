# Richardson's iteration for a positive definite system A(x) = b.
# Each step multiplies the error by at most rho, which is attained at an end of the spectrum.
method richardson

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
param step = 2/(L + mu) where step > 0
operator A: symmetric_linear(mu, L)
point xs
point x[0]

b = A(xs)
for k = 0 to N-1 {
    x[k+1] = x[k] - step * (A(x[k]) - b)
}
output x[N]

measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2

rho = max(1 - step*mu, step*L - 1)

lemma contraction for k = 0 to N-1: norm(x[k+1] - xs)^2 <= rho^2 * norm(x[k] - xs)^2 by {
    if step*(L + mu) <= 2 {
        2*step*(1 - step*mu)/(L - mu) * interpolation(A, x[k], xs)
    } else {
        2*step*(step*L - 1)/(L - mu) * interpolation(A, x[k], xs)
    }
}

theorem rate for k = 0 to N: norm(x[k] - xs)^2 <= rho^(2*k) * norm(x[0] - xs)^2 by induction {
    contraction[k]
    rho^2 * rate[k]
}

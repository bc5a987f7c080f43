# Extragradient with a shorter second step, for an operator with a weak Minty solution: the mean squared residual falls as 1/N.
# The method is EG+ of Diakonikolas, Daskalakis and Jordan, "Efficient methods for structured nonconvex-nonconcave
# min-max optimization" (2021). The range of rho is that of Pethick, Latafat, Patrinos, Fercoq and Cevher, "Escaping
# limit cycles" (2022).
method extragradient-plus

param L = 1 where L > 0
# With h = 1 the method stands still on T(x) = L * x.
param h = 1/2 where h > 0, h <= 1
param rho = 1/(32*L) where rho >= 0, 2*rho*L < h
param a = 3/4 * (1 - 2*rho*L/h) where a > 0, a*h < h - 2*rho*L
operator T: weak_minty(L, rho)
point xs = zero(T)
point x[0]

for k = 0 to N-1 {
    y[k] = x[k] - h/L * T(x[k])
    x[k+1] = x[k] - a*h/L * T(y[k])
}
output x[N]

let total[k] = sum(i = 0 to k-1, norm(T(y[i]))^2)
let V[k] = norm(x[k] - xs)^2 + a*h*(h - a*h - 2*rho*L)/L^2 * total[k]

measure residual: total[N] per norm(x[0] - xs)^2

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    2*a*h/L * minty(T, xs, y[k])
    a*h^2/L^2 * lipschitz(T, x[k], y[k])
}

theorem rate: a*h*(h - a*h - 2*rho*L) * total[N] <= L^2 * norm(x[0] - xs)^2 by {
    L^2 * telescope(decrease)
}

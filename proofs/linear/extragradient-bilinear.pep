# The extragradient method on a bilinear game, whose operator is linear and skew-symmetric.
# A plain forward step spirals outwards there. Looking ahead turns it inwards.
method extragradient-bilinear

param L = 1 where L > 0
param h = 1/2 where h > 0, h < 1
operator T: skew_linear(L)
point xs = zero(T)
point x[0]

for k = 0 to N-1 {
    y[k] = x[k] - h/L * T(x[k])
    x[k+1] = x[k] - h/L * T(y[k])
}
output x[N]

measure residual: norm(T(x[N]))^2 per norm(x[0] - xs)^2

lemma shrinks for k = 0 to N-1: norm(T(x[k+1]))^2 <= norm(T(x[k]))^2 by {
    2*L/h * monotone(T, x[k+1], x[k])
    1/h^2 * lipschitz(T, x[k+1], y[k])
}

let V[k] = k*h^2*(1 - h^2) * norm(T(x[k]))^2 + L^2 * norm(x[k] - xs)^2

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    2*h*L * monotone(T, y[k], xs)
    h^2 * lipschitz(T, y[k], x[k])
    (k+1)*h^2*(1 - h^2) * shrinks[k]
}

theorem rate: norm(T(x[N]))^2 <= L^2/(N*h^2*(1 - h^2) + 1) * norm(x[0] - xs)^2 by {
    1/(N*h^2*(1 - h^2) + 1) * telescope(decrease)
    1/(N*h^2*(1 - h^2) + 1) * lipschitz(T, x[N], xs)
}

# Halpern's anchored iteration for a fixed point of a nonexpansive map.
# Source: Lieder (2021), Theorem 2.1.
method halpern-nonexpansive

operator T: nonexpansive
point xs
assume fixed: T(xs) == xs
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[0]/(k+2) + (k+1)/(k+2) * T(x[k])
}
output x[N]

measure residual: norm(x[N] - T(x[N]))^2 per norm(x[0] - xs)^2

let V[k] = k*(k+1)/2 * norm(x[k] - T(x[k]))^2 + (k+1) * inner(x[k] - T(x[k]), x[k] - x[0])

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    (k+1)*(k+2)/2 * lipschitz(T, x[k+1], x[k])
}

theorem rate: norm(x[N] - T(x[N]))^2 <= 4/(N+1)^2 * norm(x[0] - xs)^2 by {
    fixed
    4/(N+1)^2 * telescope(decrease)
    2/(N+1) * lipschitz(T, x[N], xs)
}

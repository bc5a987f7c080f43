# The Krasnoselskii-Mann iteration for a fixed point of a nonexpansive map, with any shares alpha[k].
# The residual never grows, and each step takes a multiple of it from the squared distance.
method krasnoselskii-mann-nonexpansive

operator T: nonexpansive
point xs
assume fixed: T(xs) == xs
point x[0]

for k = 0 to N-1 {
    param alpha[k] = 1/2 where alpha > 0, alpha < 1
    x[k+1] = (1 - alpha[k]) * x[k] + alpha[k] * T(x[k])
}
output x[N]

measure residual: norm(x[N] - T(x[N]))^2 per norm(x[0] - xs)^2

lemma shrinks for k = 0 to N-1: norm(x[k+1] - T(x[k+1]))^2 <= norm(x[k] - T(x[k]))^2 by {
    1/alpha[k] * lipschitz(T, x[k+1], x[k])
}

let A[k] = sum(j = 0 to k-1, alpha[j] * (1 - alpha[j]))
let V[k] = A[k] * norm(x[k] - T(x[k]))^2 + norm(x[k] - xs)^2

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    fixed
    alpha[k] * lipschitz(T, x[k], xs)
    A[k+1] * shrinks[k]
}

theorem rate: norm(x[N] - T(x[N]))^2 <= norm(x[0] - xs)^2 / (A[N] + 1/4) by {
    fixed
    1/(A[N] + 1/4) * telescope(decrease)
    1/(2*A[N] + 1/2) * lipschitz(T, x[N], xs)
}

# Landweber's iteration for a linear system A(x) = b that has a solution.
# It is gradient descent on norm(A(x) - b)^2/2, with the step h/L^2.
method landweber

param L = 1 where L > 0
param h = 1 where h > 0, h < 2
operator A: linear(L)
point xs
point x[0]

b = A(xs)
for k = 0 to N-1 {
    x[k+1] = x[k] - h/L^2 * A.adjoint(A(x[k]) - b)
}
output x[N]

measure residual: norm(A(x[N]) - b)^2 per norm(x[0] - xs)^2

let r[k] = A(x[k]) - b
let V[k] = 2*h*k * norm(r[k])^2 + L^2 * norm(x[k] - xs)^2

lemma decrease for k = 0 to N-1 if h <= 3/2: V[k+1] <= V[k] by {
    -2*h * adjoint(A, x[k] - xs, r[k])
    4*h*(k+1) * adjoint(A, x[k] - x[k+1], r[k])
    2*h*(k+1) * lipschitz(A, x[k+1], x[k])
}

theorem rate if h <= 3/2: norm(A(x[N]) - b)^2 <= L^2/(2*h*N + 1) * norm(x[0] - xs)^2 by {
    1/(2*h*N + 1) * telescope(decrease)
    1/(2*h*N + 1) * lipschitz(A, x[N], xs)
}

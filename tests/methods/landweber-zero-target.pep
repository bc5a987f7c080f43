# Landweber's iteration for least squares.
method landweber-zero-target

operator A: linear(1)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - A.adjoint(A(x[k]))
}
measure residual: norm(A(x[N]))^2 per norm(x[0])^2

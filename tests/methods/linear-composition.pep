# Gradient descent on g(A x).
method linear-composition

function g: smooth_strongly_convex(3/10, 3)
operator A: linear(1)
point xs
assume stationary: A.adjoint(grad(g, A(xs))) == 0
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - A.adjoint(grad(g, A(x[k]))) / 3
}
measure gap: g(A(x[N])) - g(A(xs)) per norm(x[0] - xs)^2

# Gradient descent under the restricted secant inequality and an error bound.
method restricted-secant

param h = 1/10
function f: restricted_secant(1/10, 1)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h * grad(f, x[k])
}
measure distance: norm(x[N] - xs)^2 per norm(x[0] - xs)^2

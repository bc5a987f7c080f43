# Gradient descent under the quadratic Lojasiewicz inequality.
method lojasiewicz

param h = 1
function f: smooth_lojasiewicz(1/5, 1)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h * grad(f, x[k])
}
measure gap: f(x[N]) - f(xs) per f(x[0]) - f(xs)

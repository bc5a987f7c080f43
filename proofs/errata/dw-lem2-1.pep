# The gradient rate of gradient descent needs convexity: it fails for a function that is only smooth.
# This is no fault of a paper. Diakonikolas and Wang assume convexity where they prove the rate, in their Lemma 2.1,
# which is `gradient_rate` in gd-gradient.
method dw-lem2-1

param L = 1 where L > 0
function f: smooth(L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / L
}

erratum rate: norm(grad(f, x[N]))^2 <= 2*L/(2*N + 1) * (f(x[0]) - f(xs))

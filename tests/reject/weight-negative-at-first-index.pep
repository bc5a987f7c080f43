# The weight is negative for k = 0 alone.
# expect rejected t: cannot show k-1 >= 0
# repair the statement: t for k = 0 => t for k = 1
method weight-negative-at-first-index
param L = 1 where L > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / L
}
theorem t for k = 0 to N: (k - 1) * (f(x[k]) - f(xs)) >= 0 by { (k - 1) * convex(f, x[k], xs) }

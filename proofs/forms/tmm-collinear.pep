# The collinear structure of the triple momentum method, in its momentum and correction form.
# z[k+1] lies between z[k] and the end of the long gradient step x[k] - grad(f, x[k])/mu.
# Its iterates are not those of tmm, which takes a gradient step before its first point.
cite LPR-TMM
method tmm-collinear

param L = 1 where L > 0
param mu = 1/10 where mu > 0, mu < L
function f: smooth_strongly_convex(mu, L)
point xs = minimizer(f)
point x[0]

# The root of the condition number.
r = sqrt(L / mu)
y[0] = x[0]
for k = 0 to N-1 {
    y[k+1] = x[k] - grad(f, x[k]) / L
    x[k+1] = y[k+1] + (r - 1)^2/(r * (r + 1)) * (y[k+1] - y[k]) + (r - 1)/r * (y[k+1] - x[k])
}

let z[k] = x[k] + (r - 1)/2 * (x[k] - y[k])
output z[N]

measure distance: norm(z[N] - xs)^2 per norm(x[0] - xs)^2

cite LPR-Obs4
theorem collinear for k = 0 to N-1: z[k+1] == (1 - 1/r) * z[k] + (x[k] - grad(f, x[k]) / mu) / r by {}

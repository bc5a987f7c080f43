# Gradient descent on a function whose curvature lies in [-m, L]: the mean squared gradient falls as 1/N.
# The less the function may curve downwards, the more each step gains. For m = L this is the rate for any smooth function.
# The constant is that of Rotaru, Glineur and Patrinos, "Tight convergence rates of the gradient method on smooth
# hypoconvex functions" (2022).
method gd-weakly-convex

param L = 1 where L > 0
param m = L/2 where m >= 0
function f: smooth_weakly_convex(m, L)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / L
}
output x[N]

let g[k] = grad(f, x[k])
let least = min(i = 0 to N, norm(g[i])^2)
let total[k] = sum(i = 0 to k-1, norm(g[i])^2 + L/(L + m) * norm(g[i+1])^2)
let C[k] = total[k]/(2*L) + f(x[k])

measure gradient: least per f(x[0]) - f(xs)

lemma decrease for k = 0 to N-1: C[k+1] <= C[k] by {
    interpolation(f, x[k], x[k+1])
}

# The weights on the left add up to 1 + N*(2*L + m)/(L + m).
theorem rate: total[N] + norm(g[N])^2 <= 2*L * (f(x[0]) - f(xs)) by {
    2*L * telescope(decrease)
    2*L * smooth(f, x[N] - g[N]/L, x[N])
    2*L * minimum(xs, x[N] - g[N]/L)
}

# Steps along epsilon-subgradients of bounded length.
method epsilon-subgradient-fixed-constants

function f: lipschitz_convex(2)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    point g[k] = epsilon_subgradient(f, x[k], 1/10)
    x[k+1] = x[k] - g[k]/4
}
measure best: min(k = 0 to N, f(x[k]) - f(xs)) given norm(x[0] - xs)^2 <= 1

# Each form of proof, and the facts that belong to no class.
method proofs

function f: smooth_convex(1)
point xs = minimizer(f)
point x[0]
s[0] = 0
for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k])
    s[k+1] = s[k] + 2*k + 1
}

lemma squares for k = 0 to N: s[k] == k^2 by induction
lemma descent for k = 0 to N-1: f(x[k+1]) <= f(x[k]) by {
    smooth(f, x[k+1], x[k])
    0 * squares[k]
}
lemma below for k = 0 to N: f(x[k]) - f(xs) <= norm(x[0] - xs)^2 / 2 by induction {
    descent[k]
} base {
    smooth(f, x[0], xs)
}
theorem in_all: f(x[N]) <= f(x[0]) by {
    if N >= 1 {
        telescope(descent)
    } else {
    }
}
theorem lowest(u): f(u) >= f(xs) by {
    minimum(xs, u)
}
theorem middle(u, v): 2 * f((u + v)/2) <= f(u) + f(v) by {
    2 * jensen(f, 1/2, u, v)
}
theorem too_good if N >= 1: f(x[N]) - f(xs) <= norm(x[0] - xs)^2 / (10*N) by auto

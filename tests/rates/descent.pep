# Gradient descent with a lemma and no theorem, for the files beside it to import.
method descent
param L = 1 where L > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k]) / L
}
output x[N]
let D = norm(x[0] - xs)^2
let V[k] = k * (f(x[k]) - f(xs)) + L/2 * norm(x[k] - xs)^2
lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    convex(f, xs, x[k])
    (k+1) * smooth(f, x[k+1], x[k])
}
lemma bounded for k = 0 to N: V[k] <= V[0] by induction {
    decrease[k]
}
lemma gap for k = 0 to N: 2*k * (f(x[k]) - f(xs)) <= L * D by {
    2 * bounded[k]
}
lemma near for k = 0 to N: norm(x[k] - xs)^2 <= D by {
    2/L * bounded[k]
    2*k/L * convex(f, x[k], xs)
}

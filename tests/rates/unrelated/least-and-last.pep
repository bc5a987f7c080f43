# The theorem bounds the better of the last iterate and another point, and the measure is the other point.
method least-and-last
import "../descent.pep"
last = x[N] - 3/2 * grad(f, x[N]) / L
measure gap: f(last) - f(xs) per D
theorem rate if N >= 1: min(f(x[N]), f(last)) - f(xs) <= L/(2*N) * D by {
    1/(2*N) * gap[N]
    f(x[N]) - min(f(x[N]), f(last))
}

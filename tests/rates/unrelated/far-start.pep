# The theorem asks for a nearer start than the measure is given.
method far-start
import "../descent.pep"
measure gap: f(x[N]) - f(xs) given D <= 4
theorem rate if N >= 1, D <= 1: f(x[N]) - f(xs) <= L/(2*N) by {
    1/(2*N) * gap[N]
    L/(2*N) * (1 - D)
}

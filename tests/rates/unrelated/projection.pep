# The theorem is about the iterate, and the measure about its projection.
method projection
import "../descent.pep"
function C: indicator
measure gap: f(prox(C, 1, x[N])) - f(xs) per D
theorem rate: 2*N * (f(x[N]) - f(xs)) <= L * D by { gap[N] }

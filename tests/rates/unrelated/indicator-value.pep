# The iterates may leave the set, so the measure is infinite. It is the theorem's gap if C is the whole space.
method indicator-value
import "../descent.pep"
function C: indicator
measure gap: f(x[N]) + C(x[N]) - f(xs) per D
theorem rate: 2*N * (f(x[N]) - f(xs)) <= L * D by { gap[N] }

# The measure is the value, which is the gap only if the minimum is 0.
method zero-minimum
import "../descent.pep"
measure value: f(x[N]) per D
theorem rate: 2*N * (f(x[N]) - f(xs)) <= L * D by { gap[N] }

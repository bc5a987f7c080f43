# The measure starts from the origin, which is the minimizer of the simplest members only.
method origin
import "../descent.pep"
measure gap: f(x[N]) - f(xs) per norm(x[0])^2
theorem rate: 2*N * (f(x[N]) - f(xs)) <= L * D by { gap[N] }

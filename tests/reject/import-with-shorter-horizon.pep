# The imported method takes N steps, and the claim counts 2N.
# expect rejected t: is not defined
# repair the statement: N = N => N = 2*N
method import-with-shorter-horizon
import "../methods/fgm-one-theorem.pep" as m with N = N
theorem t if N >= 1: f(m.x[2*N]) - f(xs) <= L/(2*N^2) * norm(m.x[0] - xs)^2 by { m.rate }

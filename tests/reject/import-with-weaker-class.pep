# The importer's f is not convex.
# expect rejected t: is not verified
# repair the statement: smooth(L) => smooth_convex(L)
method import-with-weaker-class
param L = 1 where L > 0
function f: smooth(L)
import "../methods/fgm-one-theorem.pep"
theorem t if N >= 1: f(x[N]) - f(xs) <= 2*L/N^2 * norm(x[0] - xs)^2 by { rate }

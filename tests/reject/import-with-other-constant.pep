# The importer's f is less smooth than the imported method supposes.
# expect unknown t: is not verified
# repair the statement: (2*L) => (L/2)
method import-with-other-constant
param L = 1 where L > 0
function f: smooth_convex(2*L)
import "../methods/fgm-one-theorem.pep"
theorem t if N >= 1: f(x[N]) - f(xs) <= 2*L/N^2 * norm(x[0] - xs)^2 by { rate }

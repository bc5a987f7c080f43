# The point given for xs is not a minimizer.
# expect rejected t: grad(f, m.xs)) does not cancel
# repair the statement: point p => point p = minimizer(f)
method import-with-other-solution
param L = 1 where L > 0
function f: smooth_convex(L)
point p
import "../methods/fgm-one-theorem.pep" as m with xs = p
theorem t: f(m.x[N]) >= f(m.xs) by { convex(f, m.x[N], m.xs) }

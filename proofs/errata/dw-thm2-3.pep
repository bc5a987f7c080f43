# The first part of Theorem 2.3 of Diakonikolas and Wang needs b[k]^2 <= B[k] at k = 0 too.
# Our copy takes that condition from Lemma 2.2, which is stated for k >= 1. Read so, the theorem fails for a large first
# weight; here b[0] is 4. If the condition is meant for k = 0 as well, the theorem holds: see `gap_rate` in fgm-weights.
# The paper's own choice, b[0] = 1, meets it.
method dw-thm2-3 if N >= 1

param L = 1 where L > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]

import fgm-weights as m with x[0] = x[0], b[0] = 4, b[k] = 5/2

cite DW-Thm2.3
erratum gap_rate: f(m.x[N]) - f(xs) <= (2*m.B[0] * (f(x[0]) - f(xs)) + L * norm(x[0] - xs)^2) / (2*m.B[N])

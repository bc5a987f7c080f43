# An absolute error, and one that is relative to the result.
# the last claim assumes norm(q - x)^2 <= norm(q)^2/4
method step-inexact
point x
point p = inexact(x, 1/4)
point q = inexact(x, norm(q)^2/4)
theorem absolute: norm(p)^2 <= 2*norm(x)^2 + 1/2 by { 2 * step_p }
theorem relative: norm(q)^2 <= 4*norm(x)^2 by auto

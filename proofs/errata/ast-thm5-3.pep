# Erratum: the zero step that Theorem 5.3 of d'Aspremont, Scieur and Taylor allows, as it reads in our copy.
# With lambda = 0 the weight A and the point z stay, and y = x[0]. At delta = 1 every point x[1] is then accurate,
# so the potential can grow. Theorem 5.7 allows a zero step too. This is only the end of a range: with positive steps,
# which the proximal problem itself needs, the theorem holds. See `decrease` in monteiro-svaiter.
method ast-thm5-3

param A = 1 where A > 0
function f: convex
point xs = minimizer(f)
point x[0]
point z

point x[1]
assume accurate: norm(x[1] - x[0] + 0 * grad(f, x[1]))^2 <= norm(x[1] - x[0])^2

let V(u) = A * (f(u) - f(xs)) + norm(z - xs)^2 / 2

cite AST-Thm5.3
erratum zero_step: V(x[1]) <= V(x[0])

# The fast gradient method from any state, compared with any point: its potential as an estimate sequence.
# With A0 = 0 and z[0] = x[0] it is fgm, whose `rate` needs that start.
# Source: d'Aspremont, Scieur and Taylor, sections 4.4.1 and 4.4.2.
method fgm-any-start

param L = 1 where L > 0
param A0 = 2 where A0 >= 0
point z[0]
import fgm with A[0] = A0, z[0] = z[0]

let V[k](u) = A[k] * (f(x[k]) - f(u)) + L/2 * norm(z[k] - u)^2

measure gap: f(x[N]) - f(xs) per V[0](xs)

cite AST-EstSeq-fgm
lemma growth for k = 0 to N: A[k] >= k^2 / 4, A[k] >= A0 by induction

cite AST-Thm4.8, AST-EstSeq-fgm
lemma decrease(u) for k = 0 to N-1: V[k+1](u) <= V[k](u) by {
    (A[k+1] - A[k]) * convex(f, u, y[k])
    A[k] * convex(f, x[k], y[k])
    A[k+1] * smooth(f, x[k+1], y[k])
}

# The model of f after k steps. Its excess over f falls as 1/A[k]; the source's definition takes A0 = 1.
let model[k](u) = f(x[k]) + L/(2*A[k]) * norm(z[k] - u)^2

cite AST-EstSeq-fgm
theorem estimate_sequence(u) if A0 > 0: model[N](u) - f(u) <= A0/A[N] * (model[0](u) - f(u)) by {
    1/A[N] * telescope(decrease(u))
}

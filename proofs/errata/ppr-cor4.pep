# Erratum: the range of Corollary 4 of Park, Park and Ryu, as it reads in our copy.
# The rate of Simple-OGM is stated from k = 0 on. Its recursion defines the last point from k = 1 on, and we take x[0] at
# k = 0. From k = 1 on the rate holds: see `last_rate` in ogm-simple.
method ppr-cor4

param L = 1 where L > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]

cite PPR-Cor4
erratum before_any_step: f(x[0]) - f(xs) <= L/(1 + 1/sqrt(2))^2 * norm(x[0] - xs)^2

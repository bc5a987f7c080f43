# A subgradient exists where the method asks for one.
# the last claim assumes g has a subgradient at u
method subgradient-asked-for
function g: convex
point xs = minimizer(g)
point u
v = u - grad(g, u)
theorem t: norm(v - xs)^2 <= norm(u - xs)^2 - 2*(g(u) - g(xs)) + norm(v - u)^2 by { 2 * convex(g, xs, u) }

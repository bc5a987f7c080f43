# Each step without a formula, with its hypotheses written out.
method steps

function f: smooth_convex(1)
function g: convex
function h: smooth_strongly_convex(1, 2)
point x
point d
point e

point a = lmo(g, d)
theorem of_lmo: norm(d + grad(g, a))^2 <= 0 by { step_a }

point b = mirror(h, x, d)
theorem of_mirror: norm(d - grad(h, x) + grad(h, b))^2 <= 0 by { step_b }

point c = bregman_prox(g, 2, h, x)
theorem of_bregman: norm(2 * grad(g, c) + grad(h, c) - grad(h, x))^2 <= 0 by { step_c }

point m = bregman_prox(g, 2, h, x, d)
theorem of_tilted: norm(d + 2 * grad(g, m) + grad(h, m) - grad(h, x))^2 <= 0 by { step_m }

point n = line_search(f, x, d, e)
theorem of_search: inner(grad(f, n), n - x + d + e) <= 0 by {
    -1 * step_n
    -1 * step_n_2
    -1 * step_n_3
}

for k = 0 to N {
    point p[k] = inexact(x, k * norm(d)^2)
}
theorem of_inexact: norm(p[N] - x)^2 <= N * norm(d)^2 by { step_p[N] }

point q = epsilon_subgradient(g, x, 3)
theorem of_subgradient: g(x) - g(q.at) - inner(q, x - q.at) <= 3 by { step_q }

point r = inexact_prox(g, 2, x, 3)
theorem of_prox:
    norm(r - x + 2 * grad(g, r.at))^2/2 + 2 * (g(r) - g(r.at) - inner(grad(g, r.at), r - r.at)) <= 3
by { step_r }

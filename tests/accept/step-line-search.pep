# Searches along a line and in a plane, on a function with kinks.
# the last claim assumes inner(grad(F, q), q - x) == 0; inner(grad(F, q), d) == 0; inner(grad(F, q), e) == 0
method step-line-search
function f: smooth_strongly_convex(1/10, 1)
function g: lipschitz_convex(1)
function F = f + g
point x
point d
point e
point p = line_search(F, x, d)
point q = line_search(F, x, d, e)
theorem on_line(scalar s): F(p) <= F(x + s*d) by {
    convex(F, x + s*d, p)
    -1 * step_p
    s * step_p_2
}
theorem in_plane(scalar s, scalar t): F(q) <= F(x + s*d + t*e) by auto

# A linear minimisation over a set, with a further convex term.
# the last claim assumes d + grad(F, p) == 0; C(u) is finite; g(u) is finite
method step-lmo
function C: indicator(2)
function g: convex
function F = C + g
point d
point p = lmo(F, d)
theorem meaning(u): F(p) + inner(d, p) <= F(u) + inner(d, u) by {
    step_p
    convex(F, u, p)
}

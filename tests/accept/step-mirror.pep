# A mirror step minimizes the linear model plus the divergence.
# the last claim assumes d - grad(h, x) + grad(h, p) == 0; h(u) is finite
method step-mirror
function h: strongly_convex(1/2)
point x
point d
point p = mirror(h, x, d)
let model(u) = inner(d, u) + h(u) - h(x) - inner(grad(h, x), u - x)
theorem meaning(u): model(p) <= model(u) by {
    step_p
    convex(h, u, p)
}

# One step on a block that is drawn from two; the measure is the expected potential.
method random-coordinates

function f: block_smooth_convex(1, 1)
point xs = minimizer(f)
point x[0]
left = x[0] - f.block1(grad(f, x[0]))
right = x[0] - f.block2(grad(f, x[0]))
let V(weight, u) = weight * (f(u) - f(xs)) + norm(u - xs)^2/2
measure potential: (V(1 + (N+1)/2, left) + V(1 + (N+1)/2, right))/2 per V(1 + N/2, x[0])

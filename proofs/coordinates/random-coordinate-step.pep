# One step of randomized descent over two blocks of coordinates, each drawn with probability 1/2.
# The potential does not increase in expectation, from any point, while its weight gains 1/2. So after N steps the
# expected gap is at most V(x[0], 1)/(1 + N/2). Source: Taylor and Bach (2019), Theorem 16, for L1 = L2.
method random-coordinate-step

param L1 = 1 where L1 > 0
param L2 = 1 where L2 > 0
param A = 1 where A >= 1
function f: block_smooth_convex(L1, L2)
point xs = minimizer(f)
point x[0]

first = x[0] - f.block1(grad(f, x[0])) / L1
second = x[0] - f.block2(grad(f, x[0])) / L2

let V(u, a) = a * (f(u) - f(xs)) + L1/2 * norm(f.block1(u - xs))^2 + L2/2 * norm(f.block2(u - xs))^2
let expected = (V(first, A + 1/2) + V(second, A + 1/2)) / 2

measure potential: expected per V(x[0], A)

theorem decrease: expected <= V(x[0], A) by {
    1/2 * convex(f, xs, x[0])
    (2*A + 1)/4 * block_smooth(f.block1, x[0], first)
    (2*A + 1)/4 * block_smooth(f.block2, x[0], second)
    (2*A + 1)/(4*L1) * projection(f.block1, grad(f, x[0]), grad(f, first))
    (2*A + 1)/(4*L2) * projection(f.block2, grad(f, x[0]), grad(f, second))
    1/2 * partition(f, grad(f, x[0]), x[0] - xs)
    -1/2 * projection(f.block1, grad(f, x[0]), x[0] - xs)
    -1/2 * projection(f.block2, grad(f, x[0]), x[0] - xs)
}

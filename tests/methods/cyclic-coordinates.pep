# Cyclic descent over three blocks; N counts the cycles.
method cyclic-coordinates

function f: block_smooth_convex(1, 2, 10)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    y[k] = x[k] - f.block1(grad(f, x[k]))
    z[k] = y[k] - f.block2(grad(f, y[k])) / 2
    x[k+1] = z[k] - f.block3(grad(f, z[k])) / 10
}
measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2

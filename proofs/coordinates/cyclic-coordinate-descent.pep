# Cyclic descent over two blocks of coordinates, where N counts the cycles.
# The first half of a cycle pays for the first block of the gradient at y[k], and the second half for the other.
method cyclic-coordinate-descent

param L1 = 1 where L1 > 0
param L2 = 1 where L2 > 0
function f: block_smooth_convex(L1, L2)
point xs = minimizer(f)
point x[0]

for k = 0 to N-1 {
    y[k] = x[k] - f.block1(grad(f, x[k])) / L1
    x[k+1] = y[k] - f.block2(grad(f, y[k])) / L2
}
output x[N]

let total[k] = sum(j = 0 to k-1, norm(grad(f, y[j]))^2)

measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2
measure gradient: total[N] per f(x[0]) - f(xs)

lemma first_half for k = 0 to N-1: f(y[k]) + norm(f.block1(grad(f, y[k])))^2/(2*L1) <= f(x[k]) by {
    block_smooth(f.block1, x[k], y[k])
    1/L1 * projection(f.block1, grad(f, x[k]), grad(f, y[k]))
}

lemma second_half for k = 0 to N-1: f(x[k+1]) + norm(f.block2(grad(f, y[k])))^2/(2*L2) <= f(y[k]) by {
    block_smooth(f.block2, y[k], x[k+1])
    1/L2 * projection(f.block2, grad(f, y[k]), grad(f, x[k+1]))
}

lemma pythagoras(u): norm(u)^2 == norm(f.block1(u))^2 + norm(f.block2(u))^2 by {
    -1 * partition(f, u, u)
    projection(f.block1, u, u)
    projection(f.block2, u, u)
}

let V[k] = f(x[k]) + total[k]/(2*max(L1, L2))

lemma decrease for k = 0 to N-1: V[k+1] <= V[k] by {
    first_half[k]
    second_half[k]
    -1/(2*max(L1, L2)) * pythagoras(grad(f, y[k]))
}

theorem rate: total[N] <= 2*max(L1, L2) * (f(x[0]) - f(xs)) by {
    2*max(L1, L2) * telescope(decrease)
    2*max(L1, L2) * minimum(xs, x[N])
}

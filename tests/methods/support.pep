# The proximal point method on a support function, whose least value is 0.
method support

function f: support
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = prox(f, 1, x[k])
}
measure value: f(x[N]) per norm(x[0])^2

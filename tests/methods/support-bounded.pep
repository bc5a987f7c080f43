# A support function of a set in a ball, at a multiple of a point.
method support-bounded

function f: support(2)
point x[0]
measure value: f(3*x[0]) - f(x[0]) given norm(x[0])^2 <= 1

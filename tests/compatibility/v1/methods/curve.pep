# Continuous time.
method curve

function f: differentiable_convex
curve x
assume flow(scalar t) if t > 0: x'(t) == -grad(f, x(t))

lemma downhill(scalar t) if t > 0: derivative(f(x(t)), t) <= 0 by {
    flow(t)
}
theorem lower(scalar t) if t > 0: f(x(t)) <= f(x(0)) by {
    telescope(downhill(t))
}

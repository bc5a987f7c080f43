# An import with another horizon, step and starting point.
method import-with
point p
import "../methods/gd-one-theorem.pep" as gd with N = 2*N + 1, h = 1/2, x[0] = p
theorem t: f(gd.x[2*N + 1]) - f(xs) <= L/(2*N + 1) * norm(p - xs)^2 by { gd.rate }

# How far an inexact proximal point lies from the exact one.
method inexact-prox

function f: convex
point x[0]
point p = inexact_prox(f, 3, x[0], 1/8)
measure distance: norm(p - prox(f, 3, x[0]))^2 given norm(x[0] - p)^2 <= 1

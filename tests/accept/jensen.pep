# Jensen's inequality for a sum of functions.
# the last claim assumes g((1 - c)*u + c*v) is finite; g(u) is finite; g(v) is finite
method jensen
param c = 1/2 where c >= 0, c <= 1
function f: smooth_convex(1)
function g: convex
function F = f + g
point u
point v
theorem t: F((1 - c)*u + c*v) <= (1 - c)*F(u) + c*F(v) by { jensen(F, c, u, v) }

# Jensen's inequality needs convexity.
# expect rejected t: is not known to be convex
# repair the statement: smooth(1) => convex
method jensen-not-convex
function f: smooth(1)
point u
point v
theorem t: f(u/2 + v/2) <= f(u)/2 + f(v)/2 by { jensen(f, 1/2, u, v) }

# Each form of import, with names from inside the catalogue's files.
method imports

import fgm
import gd as slow with h = 1, x[0] = x[N], N = 2*N + 1
import "parts/halving.pep" as half with start = 8

theorem inside if N >= 1: V[1] <= V[0] by {
    decrease[0]
}
theorem afterwards: f(slow.x[2*N + 1]) - f(xs) <= L/2 * norm(x[N] - xs)^2 by {
    slow.rate
}
theorem halved: half.value == 4 by {}

# The perceptron: subgradient steps on the support function of a set of examples no longer than M.
# f(u) is the largest inner(a, u) over the set, so u separates the examples from 0 with the margin -f(u)/norm(u).
# If none of the first N iterates separates them, then no margin is above M/sqrt(N).
method perceptron if N >= 1

param M = 1 where M > 0
function f: support(M)
point u

x[0] = 0
for k = 0 to N-1 {
    x[k+1] = x[k] - grad(f, x[k])
}
output x[N]

let least[k] = min(j = 0 to k, f(x[j]))

measure margin: -f(u) given norm(u)^2 <= 1, least[N-1] >= 0

let V[k] = norm(x[k])^2 - k*M^2 + 2 * sum(j = 0 to k-1, f(x[j]))

lemma short for k = 0 to N-1: V[k+1] <= V[k] by {
    bounded(f, x[k])
    -2 * homogeneous(f, x[k])
}

let W[k] = inner(x[k], u) + k * f(u)

lemma aligned for k = 0 to N-1: W[k] <= W[k+1] by {
    convex(f, u, x[k])
    homogeneous(f, x[k])
}

lemma below_mean for k = 0 to N-1: (k+1) * least[k] <= sum(j = 0 to k, f(x[j])) by induction

theorem rate if norm(u)^2 <= 1, least[N-1] >= 0: -f(u) <= M/sqrt(N) by {
    1/N * telescope(aligned)
    1/(2*M*N*sqrt(N)) * telescope(short)
    1/(M*N*sqrt(N)) * below_mean[N-1]
    1/(M*sqrt(N)) * least[N-1]
    M/(2*sqrt(N)) * (1 - norm(u)^2)
}

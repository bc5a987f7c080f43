# The weights of the information-theoretic exact method, from any first weight.
# Source: d'Aspremont, Scieur and Taylor, section 4.6.1.
method item-weights

param L = 1 where L > 0
param mu = 1/10 where mu >= 0, mu < L
param A0 = 1 where A0 >= 0

q = mu / L
A[0] = A0
for k = 0 to N-1 {
    A[k+1] = ((1 + q)*A[k] + 2*(1 + sqrt((1 + A[k]) * (1 + q*A[k])))) / (1 - q)^2
    tau[k] = 1 - A[k] / ((1 - q) * A[k+1])
    delta[k] = ((1 - q)^2 * A[k+1] - (1 + q)*A[k]) / (2*(1 + q + q*A[k]))
}

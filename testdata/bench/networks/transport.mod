# A random transportation problem of about `size` arcs.
param size default 1e6;
param n default ceil(sqrt(size));
param cost {1..n, 1..n} = floor(Uniform(1, 1000));

var Ship {1..n, 1..n} >= 0;

minimize Cost: sum {i in 1..n, j in 1..n} cost[i,j] * Ship[i,j];
subject to Supply {i in 1..n}: sum {j in 1..n} Ship[i,j] <= 20 + i mod 7;
subject to Demand {j in 1..n}: sum {i in 1..n} Ship[i,j] = 17 + j mod 11;

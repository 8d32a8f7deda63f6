# A random minimum-cost flow of about `size` arcs, `degree` from each node. A costly ring keeps it feasible.
param size default 1e6;
param degree default 10;
param n default ceil(size / degree);
param sources = ceil(n / 100);
set DRAWN = setof {i in 0..n-1, d in 1..size/n} (i, if d = 1 then (i+1) mod n else floor(Uniform(0, n)));
set ARCS = {(i,j) in DRAWN: i <> j};
param supply {i in 0..n-1} = if i < sources then 100 else if i >= n - sources then -100 else 0;

var Flow {(i,j) in ARCS} >= 0, <= if j = (i+1) mod n then 1e6 else floor(Uniform(10, 100));

minimize Cost: sum {(i,j) in ARCS} (if j = (i+1) mod n then 1000 else floor(Uniform(1, 1000))) * Flow[i,j];
subject to Balance {k in 0..n-1}: sum {(k,j) in ARCS} Flow[k,j] - sum {(i,k) in ARCS} Flow[i,k] = supply[k];

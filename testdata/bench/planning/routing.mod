# Vans of one capacity leave depot 0 and serve each customer once, within a window of time.
param size;    # customers
set CUSTOMERS := 1..size;
set PLACES := 0..size;
set ROADS := {i in PLACES, j in PLACES: i != j};
param east {i in PLACES} := if i = 0 then 50 else Uniform(0, 100);
param north {i in PLACES} := if i = 0 then 50 else Uniform(0, 100);
param distance {(i,j) in ROADS} := ceil(sqrt((east[i] - east[j])^2 + (north[i] - north[j])^2));
param demand {CUSTOMERS} := floor(Uniform(5, 30));
param capacity := 120;
param service := 10;
param opens {i in CUSTOMERS} := distance[0,i] + floor(Uniform(0, 300));
param closes {i in CUSTOMERS} := opens[i] + floor(Uniform(60, 180));

var Drive {ROADS} binary;
var Load {i in CUSTOMERS} >= demand[i], <= capacity;
var Arrive {i in CUSTOMERS} >= opens[i], <= closes[i];

minimize Length: sum {(i,j) in ROADS} distance[i,j] * Drive[i,j];

subject to Enter {j in CUSTOMERS}: sum {(i,j) in ROADS} Drive[i,j] = 1;
subject to Leave {i in CUSTOMERS}: sum {(i,j) in ROADS} Drive[i,j] = 1;
subject to Fill {(i,j) in ROADS: i > 0 and j > 0}: Load[j] >= Load[i] + demand[j] - capacity * (1 - Drive[i,j]);
subject to Travel {(i,j) in ROADS: i > 0 and j > 0}: Arrive[j] >= Arrive[i] + service + distance[i,j] - 1000 * (1 - Drive[i,j]);

# Thermal units meet two days of hourly demand with a reserve, within their ramps and their least times on and off.
param size;    # units
set UNITS := 1..size;
param hours := 48;
set HOURS := 1..hours;
set BLOCKS := 1..3;
param most {UNITS} := round(Uniform(50, 450));
param least {u in UNITS} := round(most[u] * Uniform(0.25, 0.5));
param ramp {u in UNITS} := round(most[u] * Uniform(0.15, 0.4));
param stay {u in UNITS} := ceil(most[u] / 60);
param fuel {u in UNITS} := Uniform(18, 30) - most[u] / 60;
param idle {u in UNITS} := most[u] * Uniform(2, 4);
param ignition {u in UNITS} := most[u] * Uniform(8, 25);
param demand {t in HOURS} := (0.58 - 0.2 * cos(t * atan(1) / 3) - 0.08 * cos(t * atan(1) / 1.5) + Uniform(-0.02, 0.02)) * sum {u in UNITS} most[u];

var On {UNITS, HOURS} binary;
var Start {UNITS, HOURS} binary;
var Stop {UNITS, HOURS} binary;
var Block {u in UNITS, HOURS, BLOCKS} >= 0, <= most[u] / card(BLOCKS);
var Output {u in UNITS, t in HOURS} = sum {b in BLOCKS} Block[u,t,b];

minimize Cost: sum {u in UNITS, t in HOURS}
    (idle[u] * On[u,t] + ignition[u] * Start[u,t] + sum {b in BLOCKS} fuel[u] * (0.9 + 0.1 * b) * Block[u,t,b]);

subject to Balance {t in HOURS}: sum {u in UNITS} Output[u,t] = demand[t];
subject to Reserve {t in HOURS}: sum {u in UNITS} most[u] * On[u,t] >= 1.1 * demand[t];
subject to Floor {u in UNITS, t in HOURS}: Output[u,t] >= least[u] * On[u,t];
subject to Ceiling {u in UNITS, t in HOURS}: Output[u,t] <= most[u] * On[u,t];
subject to Switch {u in UNITS, t in 2..hours}: On[u,t] - On[u,t-1] = Start[u,t] - Stop[u,t];
subject to StayOn {u in UNITS, t in HOURS}: sum {s in max(1, t - stay[u] + 1)..t} Start[u,s] <= On[u,t];
subject to StayOff {u in UNITS, t in HOURS}: sum {s in max(1, t - stay[u] + 1)..t} Stop[u,s] <= 1 - On[u,t];
subject to RampUp {u in UNITS, t in 2..hours}: Output[u,t] - Output[u,t-1] <= ramp[u] * On[u,t-1] + least[u] * Start[u,t];
subject to RampDown {u in UNITS, t in 2..hours}: Output[u,t-1] - Output[u,t] <= ramp[u] * On[u,t] + least[u] * Stop[u,t];

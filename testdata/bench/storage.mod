# Lags and conditions: batteries with string names trade over a day. About `size` variables.
param size;
set UNITS := setof {k in 1..ceil(size / 280)} 'unit' & k;
set SLOTS := 1..96;
param tariff {t in SLOTS} := 20 + (t * 37) mod 29;

var Charge {UNITS, SLOTS} >= 0, <= 5;
var Release {u in UNITS, t in SLOTS: t > 8} >= 0, <= length(u);
var Level {UNITS, SLOTS} >= 0, <= 40;

# Clp ignores a request to maximize in an MPS file.
minimize Cost: sum {u in UNITS, t in SLOTS} tariff[t] * (Charge[u,t] - (if t > 8 then Release[u,t]));
subject to Store {u in UNITS, t in SLOTS}:
    Level[u,t] = (if t > 1 then Level[u,t-1]) + 0.9 * Charge[u,t] - (if t > 8 then Release[u,t]);
subject to Grid {t in SLOTS}: sum {u in UNITS} Charge[u,t] <= 2 * card(UNITS);

# Nurses cover three shifts a day for four weeks, under the rules of their contracts and as near to their wishes as may be.
param size;    # nurses
set NURSES := 1..size;
param days := 28;
set DAYS := 1..days;
set WEEKS := 1..days / 7;
set SHIFTS ordered := {'early', 'late', 'night'};
param wanted {DAYS, s in SHIFTS} := round(size * Uniform(0.85, 1.15) * (if s = 'night' then 0.11 else 0.22));
param most {NURSES} := if Uniform01() < 0.7 then 19 else 14;
param dislike {NURSES, DAYS, SHIFTS} := if Uniform01() < 0.6 then floor(Uniform(1, 6));
set LEAVE := {NURSES, DAYS: Uniform01() < 0.04};

var Work {NURSES, DAYS, SHIFTS} binary;
var OnDuty {n in NURSES, d in DAYS} = sum {s in SHIFTS} Work[n,d,s];
var Weekend {NURSES, WEEKS} binary;
var Short {DAYS, SHIFTS} >= 0;

minimize Discontent: 30 * sum {d in DAYS, s in SHIFTS} Short[d,s] + sum {n in NURSES, d in DAYS, s in SHIFTS} dislike[n,d,s] * Work[n,d,s];

subject to Cover {d in DAYS, s in SHIFTS}: sum {n in NURSES} Work[n,d,s] + Short[d,s] >= wanted[d,s];
subject to OneShift {n in NURSES, d in DAYS}: OnDuty[n,d] <= if (n,d) in LEAVE then 0 else 1;
subject to Contract {n in NURSES}: most[n] - 3 <= sum {d in DAYS} OnDuty[n,d] <= most[n];
subject to Nights {n in NURSES}: sum {d in DAYS} Work[n,d,'night'] <= 5;
subject to Rest {n in NURSES, d in 1..days-1, s in SHIFTS, t in SHIFTS: ord(t) < ord(s)}: Work[n,d,s] + Work[n,d+1,t] <= 1;
subject to LongRun {n in NURSES, d in 1..days-5}: sum {e in d..d+5} OnDuty[n,e] <= 5;
subject to LoneShift {n in NURSES, d in 2..days-1}: OnDuty[n,d] <= OnDuty[n,d-1] + OnDuty[n,d+1];
subject to LoneDayOff {n in NURSES, d in 2..days-1}: OnDuty[n,d-1] + OnDuty[n,d+1] <= 1 + OnDuty[n,d];
subject to CountWeekend {n in NURSES, w in WEEKS, d in 7*w-1..7*w}: OnDuty[n,d] <= Weekend[n,w];
subject to Weekends {n in NURSES}: sum {w in WEEKS} Weekend[n,w] <= 3;

# The tasks of a project share crews, and some must wait for others. Each day past a task's due date has a price.
param size;    # tasks
set TASKS := 1..size;
set CREWS := 1..3;
param takes {TASKS} := floor(Uniform(1, 9));
param needs {TASKS, CREWS} := floor(Uniform(0, 7));
param staff {CREWS} := floor(Uniform(11, 15));
set ORDER := {i in TASKS, j in TASKS: i < j and j <= i + 10 and Uniform01() < 0.12};
param horizon := 20 + ceil(0.45 * sum {j in TASKS} takes[j]);
param due {j in TASKS} := takes[j] + floor(Uniform(0.5, 1.5) * j);
param price {TASKS} := floor(Uniform(1, 10));
set STARTS {j in TASKS} := 0..horizon - takes[j];

var Begin {j in TASKS, STARTS[j]} binary;

minimize Lateness: sum {j in TASKS, t in STARTS[j]} price[j] * max(0, t + takes[j] - due[j]) * Begin[j,t];

subject to Once {j in TASKS}: sum {t in STARTS[j]} Begin[j,t] = 1;
subject to Wait {(i,j) in ORDER}: sum {t in STARTS[j]} t * Begin[j,t] >= sum {t in STARTS[i]} (t + takes[i]) * Begin[i,t];
subject to Crew {c in CREWS, day in 0..horizon - 1}:
    sum {j in TASKS, t in STARTS[j]: t <= day and day < t + takes[j]} needs[j,c] * Begin[j,t] <= staff[c];

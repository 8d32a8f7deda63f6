# Sparse, and read from a large data file that adverts.run prints: campaigns bid for the views of pages. One variable for each bid.
set BIDS dimen 2;
param price {BIDS} > 0;
set CAMPAIGNS := setof {(c,p) in BIDS} c;
set PAGES;
param views {PAGES} > 0;
param budget {c in CAMPAIGNS} := 15 * sum {(c,p) in BIDS} price[c,p];

var Show {BIDS} >= 0;

minimize Loss: -sum {(c,p) in BIDS} price[c,p] * Show[c,p];
subject to Spend {c in CAMPAIGNS}: sum {(c,p) in BIDS} price[c,p] * Show[c,p] <= budget[c];
subject to Audience {p in PAGES}: sum {(c,p) in BIDS} Show[c,p] <= views[p];

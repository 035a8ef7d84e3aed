NAME knapsack
ROWS
 N cost
 L weight
COLUMNS
 M 'MARKER' 'INTORG'
 a cost -5 weight 2
 b cost -4 weight 3
 c cost -3 weight 1
 M 'MARKER' 'INTEND'
RHS
 rhs weight 4
BOUNDS
 UP bnd a 1
 UP bnd b 1
 UP bnd c 1
ENDATA

* bj:scale wood "3"
* bj:objective - ""
NAME
OBJSENSE
    MAX
ROWS
 N  obj
 L  wood
 L  r2
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       3
    x         wood      1
    x         r2        1
    y         obj       2
    y         wood      3
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       wood      12
    RHS       r2        3
BOUNDS
 PL BND       x
 PL BND       y
ENDATA

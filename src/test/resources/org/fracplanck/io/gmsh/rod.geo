// The interval [0, 3], drawn from right to left.
Point(1) = {3, 0, 0, 0.5}; Point(2) = {1, 0, 0, 0.5}; Point(3) = {0, 0, 0, 0.5};
Line(1) = {1, 2}; Line(2) = {2, 3};
Physical Point("tip", 1) = {1};
Physical Curve("long", 1) = {1};
Physical Curve("short", 2) = {2};

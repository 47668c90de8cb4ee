// A 2 x 1 plate of two regions. The right one is clockwise, the seam is an interior group,
// the inlet is in two groups, and group 9 has no name.
h = 0.6;
Point(1) = {0, 0, 0, h}; Point(2) = {1, 0, 0, h}; Point(3) = {2, 0, 0, h};
Point(4) = {2, 1, 0, h}; Point(5) = {1, 1, 0, h}; Point(6) = {0, 1, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, -4, -3, -2}; Plane Surface(2) = {2};
Physical Point("corner", 1) = {1};
Physical Curve("inlet", 1) = {6};
Physical Curve("both ends", 2) = {-6, 3};
Physical Curve("seam", 3) = {7};
Physical Curve(9) = {1, 2};
Physical Surface("soft", 1) = {1};
Physical Surface("all", 2) = {1, 2};

// A round cell with a nucleus, and one narrow opening in its membrane.
// cell.msh is made from this file by: gmsh -2 cell.geo
opening = 0.1;  // half of the angle that it spans
nucleus = 0.35;

Point(1) = {0, 0, 0};
Point(2) = {Cos(opening), -Sin(opening), 0};
Point(3) = {Cos(opening), Sin(opening), 0};
Point(4) = {-1, 0, 0};
Point(5) = {nucleus - 0.45, 0, 0};
Point(6) = {-0.45, 0, 0};
Point(7) = {-nucleus - 0.45, 0, 0};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Circle(3) = {4, 1, 2};
Circle(4) = {5, 6, 7};
Circle(5) = {7, 6, 5};
Curve Loop(1) = {1, 2, 3};
Curve Loop(2) = {4, 5};
Plane Surface(1) = {1, 2};
Plane Surface(2) = {2};

Physical Curve("opening") = {1};
Physical Curve("membrane") = {2, 3};
Physical Surface("cytoplasm") = {1};
Physical Surface("nucleus") = {2};

// The flux is singular at the two ends of the opening, so the cells shrink towards them.
Field[1] = MathEval;
Field[1].F = Sprintf("min(0.09, 0.002 + 0.3 * sqrt((x - %g)^2 + (abs(y) - %g)^2))",
                     Cos(opening), Sin(opening));
Background Field = 1;
Mesh.CharacteristicLengthExtendFromBoundary = 0;

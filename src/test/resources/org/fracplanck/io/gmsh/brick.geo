// A 1 x 2 x 3 brick. Tag 1 names both a face and the solid.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 2, 3};
MeshSize{PointsOf{Volume{1};}} = 4;
Physical Surface("lid", 1) = {6};
Physical Volume("solid", 1) = {1};

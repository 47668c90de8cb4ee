var problem = Problem.on(Mesh.interval(0, PI, 16)).alpha(0.75).force((x, t) -> -x + sin(t))
    .boundary(Boundary.absorbing()).initial(InitialData.step(1, 2));
problem

var u = Solver.adaptive(1.0).solve(problem);
u

Plots.surface(u).title("u")

Table study(int steps) {
  return Convergence.inSpace(problem, Solver.euler(TimeGrid.graded(1.0, steps, 2)))
      .cells(4, 8).referenceCells(16).run().table();
}
for (double alpha : List.of(0.5)) display(String.format("%g", alpha) + alpha);
study(20)

import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.plot.Plots;
import org.fracplanck.solver.Solver;

class Consumer {
  public static void main(String[] args) {
    var problem =
        Problem.on(Mesh.interval(-2, 2, 32))
            .alpha(0.5)
            .force("-x")
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.delta(1));
    var u = Solver.adaptive(1).solve(problem);
    Plots.profiles(u, 1).save("u.png");
    System.out.println(u.at(1).mass());
  }
}

package org.fracplanck.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.fracplanck.fem.Density;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;

/**
 * The euler scheme in the plane, beside scikit-fem and SuperLU. Both are timed from the mesh on.
 */
final class RotatingForce {
  private static final int CELLS = 256;
  private static final int STEPS = 200;
  private static final double END = 2;

  private RotatingForce() {}

  static void run(Report report) throws IOException, InterruptedException {
    report.line("%d x %d cells, %d euler steps, a force that rotates", CELLS, CELLS, STEPS);
    Timed<Density> ours = Timed.once(RotatingForce::solve);
    report.line("fracplanck            %7.2f s, without a warm-up", ours.seconds());
    JsonNode peer = Peer.python("rotating_force.py", CELLS, STEPS);
    double peerSeconds = peer.get("seconds").doubleValue();
    report.line("scikit-fem + SuperLU  %7.2f s", peerSeconds);
    Density theirs = Density.of(ours.result().mesh(), Peer.numbers(peer.get("density")));
    report.atLeast("times faster", peerSeconds / ours.seconds(), 5);
    report.atMost(
        "relative L2 difference", ours.result().minus(theirs).l2Norm() / theirs.l2Norm(), 1e-7);
  }

  private static Density solve() {
    Problem problem =
        Problem.on(Mesh.rectangle(-2, 2, -2, 2, CELLS, CELLS))
            .alpha(0.7)
            .kappa(0.5)
            .force("-x - y*cos(t)", "-y + x*cos(t)")
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.delta(0.6, 0.1));
    return Solver.euler(TimeGrid.graded(END, STEPS, 2)).solve(problem, Output.at(END)).at(END);
  }
}

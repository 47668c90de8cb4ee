package org.fracplanck.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solution;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The contents of the frames are checked with meshio, in test_kernel.py. */
class VtkTest {
  @TempDir Path folder;

  private static Solution solve(Output keep) {
    Problem problem = Problem.on(Mesh.interval(0, 1, 4)).alpha(0.5).boundary(Boundary.zeroFlux());
    return Solver.euler(TimeGrid.uniform(2, 4)).solve(problem.initial(InitialData.of("x")), keep);
  }

  @Test
  void theDefaultTimesFollowTheSolution() {
    assertThat(Vtk.write(solve(Output.at(0.5, 2)), folder.resolve("new/few.pvd")))
        .content()
        .contains("timestep=\"0.5\" file=\"few-0000.vtu\"", "timestep=\"2\" file=\"few-0001.vtu\"");
    assertThat(folder.resolve("new").toFile().list())
        .containsExactlyInAnyOrder("few.pvd", "few-0000.vtu", "few-0001.vtu");
    assertThat(Vtk.write(solve(Output.everyStep()), folder.resolve("all.pvd")))
        .content()
        .contains("timestep=\"0.1\" file=\"all-0001.vtu\"", "timestep=\"2\" file=\"all-0020.vtu\"");
  }

  @Test
  void aFailureLeavesTheOldSeriesAsItWas() throws IOException {
    Solution u = solve(Output.everyStep());
    Path index = Vtk.write(u, folder.resolve("u.pvd"), 0);
    String frame = Files.readString(folder.resolve("u-0000.vtu"));
    assertThatIllegalArgumentException().isThrownBy(() -> Vtk.write(u, index, 1, 3));
    Files.createDirectory(folder.resolve("u-0001.vtu"));
    assertThatThrownBy(() -> Vtk.write(u, index, 1, 2))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("u-0001.vtu");
    assertThat(folder.resolve("u-0000.vtu")).hasContent(frame);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("u.pvd", "u-0000.vtu", "u-0001.vtu");
  }

  @Test
  void namesStayTextInXml() throws Exception {
    Solution plain = solve(Output.at(1));
    Problem named =
        plain.problem().orElseThrow().mesh(plain.mesh().withRegion("<é & \"\1>", x -> x > 0.5));
    Path index = Vtk.write(Solver.adaptive(1).solve(named), folder.resolve("a&b's.pvd"), 1);
    DocumentBuilder xml = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    Element entry = (Element) xml.parse(index.toFile()).getElementsByTagName("DataSet").item(0);
    NodeList arrays =
        xml.parse(folder.resolve(entry.getAttribute("file")).toFile())
            .getElementsByTagName("DataArray");
    Element region = (Element) arrays.item(arrays.getLength() - 1);
    assertThat(region.getAttribute("Name")).isEqualTo("region <é & \"?>");
    assertThat(Base64.getMimeDecoder().decode(region.getTextContent())).endsWith(4, 0, 0, 1, 1);
  }

  @Test
  void anotherEndingIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Vtk.write(solve(Output.at(1)), folder.resolve("u.vtk")))
        .withMessageContaining("ends in .pvd");
  }
}

package org.fracplanck.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolutionsTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("u.fps");
  }

  @Test
  void anySolutionComesBackBitForBit() {
    Random random = new Random(7);
    for (int round = 0; round < 40; round++) {
      Scenario scenario = Scenario.parse(Samples.scenario(random.nextLong()));
      Output keep = round % 2 == 0 ? Output.everyStep() : Output.at(scenario.times());
      Solution saved = scenario.solver().solve(scenario.problem(), keep);
      Solutions.save(saved, file);
      Solution loaded = Solutions.load(file);
      assertSame(loaded, saved, scenario.times()[1]);
      assertThat(loaded.outflow(1)).isEqualTo(saved.outflow(1));
      // Only the very same problem gives the same bits again.
      assertThat(scenario.solver().solve(loaded.problem().orElseThrow(), keep).at(1).values())
          .as("%s", scenario)
          .isEqualTo(saved.at(1).values());
    }
  }

  @Test
  void lambdaCostsOnlyTheProblem() {
    Scenario scenario = Scenario.parse(Samples.SMALL);
    Solution saved = scenario.solver().solve(scenario.problem().force((x, t) -> -x));
    Solutions.save(saved, file);
    assertSame(Solutions.load(file), saved, 0.3);
    assertThat(Solutions.load(file).problem()).isEmpty();
  }

  @Test
  void everyFlippedByteIsRecognised() throws IOException {
    byte[] bytes = small();
    for (int i = 0; i < bytes.length; i++) {
      byte[] flipped = bytes.clone();
      flipped[i] ^= (byte) (1 << (i % 8));
      assertRefused(flipped, "damaged");
    }
  }

  @Test
  void everyCutIsRecognised() throws IOException {
    byte[] bytes = small();
    for (int length = 0; length < bytes.length; length += length < 50 ? 1 : 13) {
      assertRefused(Arrays.copyOf(bytes, length), "cut off");
    }
    assertRefused(Arrays.copyOf(bytes, bytes.length + 3), "3 bytes after its end");
  }

  @Test
  void newerVersionIsRecognised() throws IOException {
    byte[] bytes = small();
    bytes[8] = 2;
    assertRefused(Mutations.resealed(bytes), "version 2 of the format, which is newer");
  }

  @Test
  void otherFileIsRecognised() throws IOException {
    assertRefused("t,x,u\n0,0,1\n".getBytes(UTF_8), "not a saved solution");
  }

  private byte[] small() throws IOException {
    Solutions.save(Scenario.parse(Samples.SMALL).solve(), file);
    return Files.readAllBytes(file);
  }

  private void assertRefused(byte[] bytes, String cause) throws IOException {
    Files.write(file, bytes);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solutions.load(file))
        .withMessageContainingAll("u.fps", cause);
  }

  private static void assertSame(Solution loaded, Solution saved, double t) {
    assertThat(loaded.mesh()).isEqualTo(saved.mesh());
    assertThat(loaded.times()).isEqualTo(saved.times());
    assertThat(loaded.at(0).values()).isEqualTo(saved.at(0).values());
    assertThat(loaded.at(t).values()).isEqualTo(saved.at(t).values());
    assertThat(loaded.timeDerivative(t).values()).isEqualTo(saved.timeDerivative(t).values());
    assertThat(loaded.memoryDerivative(t).values()).isEqualTo(saved.memoryDerivative(t).values());
    assertThat(facts(loaded)).isEqualTo(facts(saved));
  }

  private static Object[] facts(Solution u) {
    return new Object[] {
      u.end(), u.earliest(), u.isContinuous(), u.method(), u.steps(), u.seconds(), u.notes()
    };
  }
}

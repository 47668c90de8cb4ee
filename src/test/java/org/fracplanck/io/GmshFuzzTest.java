package org.fracplanck.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.fracplanck.io.internal.gmsh.MshFile;
import org.fracplanck.mesh.Mesh;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class GmshFuzzTest {
  private static final int ROUNDS = Integer.getInteger("fracplanck.fuzz.rounds", 300);
  private static final long MOST_ALLOCATED = 20 << 20;
  private static final String[] WORDS = {
    "0",
    "1",
    "2",
    "3",
    "4",
    "15",
    "-1",
    "2147483647",
    "-2147483648",
    "99999999999999999999",
    "1e308",
    "-1e308",
    "1e-320",
    "NaN",
    "$EndNodes",
    "$Elements",
    "$",
    "\"",
    "",
    "\n"
  };

  @ParameterizedTest
  @ValueSource(strings = {"plate-22", "plate-22-binary", "plate-41", "plate-41-binary"})
  void aFileCutOffAnywhereSaysSo(String name) throws IOException {
    byte[] whole = GmshTest.fixture(name + ".msh");
    for (int length = "$MeshFormat".length(); length < whole.length - 1; length += 3) {
      byte[] start = Arrays.copyOf(whole, length);
      assertThatIllegalArgumentException()
          .as("%d bytes", length)
          .isThrownBy(() -> MshFile.parse(start))
          .withMessageContaining("cut off");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plate-22",
        "plate-22-binary",
        "plate-22-parametric",
        "plate-41-partitioned",
        "plate-41-binary",
        "brick-41",
        "brick-22-binary",
        "rod"
      })
  void onlyMeshesAndClearRefusalsComeOut(String name) throws IOException {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] whole = GmshTest.fixture(name + ".msh");
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = whole;
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        bytes = mutate(bytes, random);
      }
      long before = thread.getCurrentThreadAllocatedBytes();
      try {
        Mesh mesh = MshFile.parse(bytes);
        assertThat(mesh.volume()).isPositive().isFinite();
        mesh.partNames().forEach(mesh::partFacets);
      } catch (IllegalArgumentException refusal) {
        refused++;
        assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
        assertThat(refusal.getMessage())
            .as("round %d", round)
            .contains(". ")
            .endsWith(".")
            .hasSizeLessThan(500);
      }
      assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED);
    }
    assertThat(refused).isStrictlyBetween(ROUNDS / 4, ROUNDS);
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
    int at = random.nextInt(bytes.length);
    int end = Math.min(bytes.length, at + 1 + random.nextInt(40));
    switch (random.nextInt(6)) {
      case 0 -> text.setCharAt(at, (char) random.nextInt(256));
      case 1 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
      case 2 -> text.delete(at, end);
      case 3 -> text.insert(random.nextInt(bytes.length), text.substring(at, end));
      default -> {
        int start = Math.max(text.lastIndexOf(" ", at), text.lastIndexOf("\n", at)) + 1;
        int stop = start;
        while (stop < text.length() && text.charAt(stop) > ' ') {
          stop++;
        }
        text.replace(start, stop, WORDS[random.nextInt(WORDS.length)]);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}

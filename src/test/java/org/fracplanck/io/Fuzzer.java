package org.fracplanck.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fracplanck.io.internal.text.TextFile;
import org.fracplanck.math.Formula;
import org.fracplanck.math.RandomFormulas;
import org.fracplanck.solver.Solution;

/**
 * Gives damaged inputs to the readers, and reports whatever comes out but a result or a clear
 * refusal. The arguments are a folder for the inputs that fail, the number of rounds and a seed.
 */
final class Fuzzer {
  private static final int MOST_SECONDS = 20;
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
  private static final int LONGEST_MESSAGE = 1000;
  private static final List<String> CURVES =
      List.of(
          "t,msd\n0.5,-0.25\n2,1234.5\n3,1e-3\n",
          "Run 7\nTemperature;25\n\nt (s);msd [µm²]\n2;1.234,5\n0,5;-0,25\nEnd\n",
          "# x u\n  5.0D-01   -2.5e-1\n  2.0D+00   1.2345E+03\n",
          "\"x\"\t\"u\"\ns\tm\n\"0,5\"\t25%\n2\tn/a\n");

  private record Attempt(Path file, long startNanos) {}

  private final Set<String> faults = new HashSet<>();
  private final Path folder;
  private final int rounds;
  private final Random random;
  private volatile Attempt current;

  private Fuzzer(Path folder, int rounds, long seed) {
    this.folder = folder;
    this.rounds = rounds;
    random = new Random(seed);
  }

  public static void main(String[] arguments) throws IOException {
    Fuzzer fuzzer =
        new Fuzzer(
            Path.of(arguments[0]), Integer.parseInt(arguments[1]), Long.parseLong(arguments[2]));
    @SuppressWarnings("deprecation") // Its successor is not in JDK 17.
    long thread = Thread.currentThread().getId();
    new Timer(true)
        .schedule(
            new TimerTask() {
              @Override
              public void run() {
                fuzzer.watch(thread);
              }
            },
            0,
            1000);
    fuzzer.fuzzAll();
    System.exit(fuzzer.faults.isEmpty() ? 0 : 1);
  }

  /** The cap is on processor time, so that a busy machine cannot reach it. */
  private void watch(long thread) {
    Attempt attempt = current;
    if (attempt != null
        && CLOCK.getThreadCpuTime(thread) - attempt.startNanos > MOST_SECONDS * 1e9) {
      System.out.println(attempt.file + " is not read in " + MOST_SECONDS + " s");
      Runtime.getRuntime().halt(1);
    }
  }

  private void fuzzAll() throws IOException {
    fuzz(
        "formula",
        () -> damaged(() -> RandomFormulas.any(random.nextLong()).toString()),
        Fuzzer::useFormula);
    fuzz(
        "json",
        () -> damaged(() -> Samples.scenario(random.nextLong())),
        file -> Scenario.parse(Scenario.read(file).toString()));
    fuzz(
        "csv",
        () -> damaged(() -> Mutations.pick(CURVES, random)),
        file -> Tables.toCsv(Csv.read(file)));
    List<byte[]> saved = new ArrayList<>();
    for (int i = 0; i < 4 + rounds / 1000; i++) {
      Scenario scenario = Scenario.parse(Samples.scenario(random.nextLong()));
      Path file = folder.resolve("good.fps");
      Solutions.save(
          i % 2 == 0 ? scenario.solve() : scenario.solver().solve(scenario.problem()), file);
      saved.add(Files.readAllBytes(file));
    }
    fuzz(
        "fps", () -> Mutations.ofSaved(Mutations.pick(saved, random), random), Fuzzer::useSolution);
  }

  private byte[] damaged(Supplier<String> good) {
    byte[] bytes =
        Mutations.of(good.get(), good.get(), random)
            .getBytes(random.nextInt(20) == 0 ? UTF_16 : UTF_8);
    if (bytes.length > 0 && random.nextInt(10) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }

  private void fuzz(String kind, Supplier<byte[]> inputs, Consumer<Path> reader)
      throws IOException {
    int accepted = 0;
    for (int round = 0; round < rounds; round++) {
      Path file = Files.write(folder.resolve(round + "." + kind), inputs.get());
      current = new Attempt(file, CLOCK.getCurrentThreadCpuTime());
      try {
        reader.accept(file);
        accepted++;
      } catch (RuntimeException | VirtualMachineError | AssertionError fault) {
        if (!isClear(fault) && report(file, fault)) {
          continue;
        }
      }
      Files.delete(file);
    }
    System.out.println(kind + ": " + accepted + " of " + rounds + " accepted");
  }

  /** A refusal is clear if our own code worded it, briefly. */
  private static boolean isClear(Throwable fault) {
    Throwable origin = origin(fault);
    return fault instanceof IllegalArgumentException
        && String.valueOf(fault.getMessage()).length() < LONGEST_MESSAGE
        && origin.getStackTrace().length > 0
        && origin.getStackTrace()[0].getClassName().startsWith("org.fracplanck");
  }

  private static Throwable origin(Throwable fault) {
    return fault.getCause() instanceof IllegalArgumentException cause ? origin(cause) : fault;
  }

  private boolean report(Path file, Throwable fault) {
    List<StackTraceElement> trace = List.of(origin(fault).getStackTrace());
    List<StackTraceElement> top = trace.subList(0, Math.min(5, trace.size()));
    boolean fresh = faults.add(fault.getClass() + " " + top);
    if (fresh) {
      System.out.printf("%s: %.300s%n  %s%n", file, fault, top);
    }
    return fresh;
  }

  private static void useFormula(Path file) {
    Formula formula = Formula.parse(TextFile.read(file, 1));
    Formula slope = formula.derivative('x');
    if (formula.toLatex().isEmpty()
        || Double.compare(slope.value(1, 2, 3, 4) + 0.0, 0.0 - slope.negate().value(1, 2, 3, 4))
            != 0) {
      throw new AssertionError(formula);
    }
  }

  private static void useSolution(Path file) {
    Solution u = Solutions.load(file);
    for (double t : u.times()) {
      u.at(t).variance(0);
    }
    u.timeDerivative(u.end()).value(u.mesh().point(1));
    u.problem().ifPresent(problem -> u.outflow(u.end()));
  }
}

package org.fracplanck.io.internal.scenario;

import java.util.List;
import java.util.Map;

/** The library's remedies name Java calls. Someone who wrote a scenario needs its keys instead. */
public final class Wording {
  private static final List<Map.Entry<String, String>> KEYS =
      List.of(
          Map.entry("boundary(Boundary.zeroFlux())", "\"default\": \"zero-flux\""),
          Map.entry("Boundary.zeroFlux()", "a \"zero-flux\" boundary"),
          Map.entry("Discretisation.POSITIVE", "\"discretisation\": \"positive\""),
          Map.entry("Discretisation.GALERKIN", "\"discretisation\": \"galerkin\""),
          Map.entry("switchingTimes(...)", "time.switching_times"),
          Map.entry("solve(problem, Output.at(0.1, 1))", "\"output\": {\"times\": [0.1, 1]}"),
          Map.entry(", or name the mark: Csv.read(file, ',')", ""),
          Map.entry("maxStep", "max_step"),
          Map.entry("cellSize", "cell_size"));

  private Wording() {}

  /** Returns a note or a refusal in the terms of a scenario. */
  public static String of(String message) {
    String worded = message;
    for (Map.Entry<String, String> name : KEYS) {
      worded = worded.replace(name.getKey(), name.getValue());
    }
    return worded;
  }
}

package org.fracplanck.io.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.Coefficient;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Memory;
import org.fracplanck.model.Problem;
import org.fracplanck.model.internal.Shape;

/** A problem without its mesh, in the keys of a scenario, with every number exact. */
public final class SavedProblem {
  private boolean hasLambda;

  private SavedProblem() {}

  /** Returns the JSON, or nothing if a function of the problem is a lambda. */
  public static Optional<String> write(Problem problem) {
    SavedProblem writer = new SavedProblem();
    Map<String, Object> json = writer.members(problem);
    return writer.hasLambda ? Optional.empty() : Optional.of(JsonWriter.document(json));
  }

  /** Returns the problem that {@link #write} described, on its mesh. */
  public static Problem read(String json, Mesh mesh) {
    Section top = new Section(JsonReader.read(json, ""), Keys.SCENARIO);
    return ProblemReader.read(top, mesh, new Folder(Optional.empty()));
  }

  private Map<String, Object> members(Problem problem) {
    Map<String, Object> json = new LinkedHashMap<>();
    Memory memory = problem.memory();
    if (memory.isPlain() || memory.tempering() > 0) {
      json.put("alpha", memory.alpha());
      json.put("tempering", memory.tempering());
    } else {
      json.put(
          "terms",
          IntStream.range(0, memory.alphas().length)
              .mapToObj(i -> pair("alpha", memory.alphas()[i], "weight", memory.weights()[i]))
              .toList());
    }
    Map<String, Object> kappa = new LinkedHashMap<>(Map.of(Section.REST, text(problem.kappa())));
    problem.regionKappas().forEach((region, value) -> kappa.put(named(region), value));
    json.put("kappa", kappa);
    problem
        .potential()
        .ifPresentOrElse(
            potential -> json.put("potential", text(potential)),
            () -> json.put("force", problem.force().stream().map(this::text).toList()));
    json.put("source", text(problem.source()));
    Map<String, Object> boundary = new LinkedHashMap<>();
    problem.boundary().ifPresent(rest -> boundary.put(Section.REST, condition(rest)));
    problem.boundaries().forEach((part, value) -> boundary.put(named(part), condition(value)));
    json.put("boundary", boundary);
    json.put("initial", initial(problem.initial()));
    json.put("discretisation", keyword(problem.discretisation()));
    return json;
  }

  private Object condition(Boundary boundary) {
    return switch (boundary.kind()) {
      case REACTIVE -> Map.of("reactive", boundary.rate());
      case PRESCRIBED -> Map.of("value", text(boundary.value()));
      default -> keyword(boundary.kind());
    };
  }

  private Map<String, Object> initial(InitialData data) {
    Map<String, Object> json = new LinkedHashMap<>();
    Shape shape = data.shape();
    if (shape instanceof Shape.Box box) {
      List<double[]> ranges = new ArrayList<>();
      for (int axis = 0; axis < box.low().length; axis++) {
        ranges.add(new double[] {box.low()[axis], box.high()[axis]});
      }
      json.put("step", ranges);
    } else if (shape instanceof Shape.Ball ball) {
      json.put("ball", pair("centre", ball.centre(), "radius", ball.radius()));
    } else if (shape instanceof Shape.Delta delta) {
      json.put("delta", delta.point());
    } else if (shape instanceof Shape.Random random) {
      json.put("random", random.seed());
    } else if (shape instanceof Shape.Function function) {
      json.put("formula", text(function.function()));
    } else if (shape instanceof Shape.Profile profile) {
      json.put("profile", pair("x", profile.x(), "u", profile.u()));
    } else {
      json.put("values", ((Shape.Values) shape).values());
    }
    json.put("projection", keyword(data.projection()));
    return json;
  }

  private String text(Coefficient coefficient) {
    hasLambda |= coefficient.formula().isEmpty();
    return coefficient.formula().map(Object::toString).orElse("");
  }

  private static String named(String group) {
    return group.equals(Section.REST) ? group.toUpperCase(Locale.ROOT) : group;
  }

  private static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Map<String, Object> pair(String first, Object a, String second, Object b) {
    Map<String, Object> pair = new LinkedHashMap<>(Map.of(first, a));
    pair.put(second, b);
    return pair;
  }
}

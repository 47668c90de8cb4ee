package org.fracplanck.particles;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fracplanck.math.internal.Progress;
import org.fracplanck.model.Memory;
import org.fracplanck.model.internal.OwnTime;
import org.jspecify.annotations.Nullable;

/**
 * Walks particles, one after another, by Heun's method. For one thread.
 *
 * <p>Each step is chosen from what earlier moves have seen of the coefficients. Choosing it from
 * its own noise, as a rejection would, biases the walk.
 */
final class Walker {
  // Each of these holds its own error near a quarter of a per cent.
  private static final double STEP_TIMES_STIFFNESS = 0.1;
  private static final double KAPPA_STIFFNESS_WEIGHT = 20;
  private static final double FLICKER_SHARE = 0.01;
  private static final double PECLET_AT_A_WALL = 0.15;

  private final Arena arena;
  private final Motion motion;
  private final Clock clock;
  private final Mover mover;
  private final Tracks tracks;
  private final double[] longestSteps;
  private final double refinement;
  private final SplittableRandom random;

  private final double[] place = new double[3];
  private final double[] move = new double[3];
  private final double[] drift = new double[3];
  private final double[] nextDrift = new double[3];
  private final double[] slope = new double[3];
  private final double[] nextSlope = new double[3];
  private double kappa;
  private double time;
  private double step;
  private double fraction;
  private double stiffness;
  private double flicker;
  private double squaredSpeed;
  private int moves;

  Walker(
      Arena arena,
      Motion motion,
      Memory memory,
      Tracks tracks,
      double refinement,
      SplittableRandom random) {
    this.arena = arena;
    this.motion = motion;
    this.clock = new Clock(memory);
    this.mover = new Mover(arena);
    this.tracks = tracks;
    this.refinement = refinement;
    this.random = random;
    // A few particles are drawn as paths, whose rests look flat only with many steps.
    double steps = refinement * Math.max(12, Math.min(20_000, 2e5 / tracks.count));
    longestSteps =
        Arrays.stream(tracks.times)
            .map(
                t -> Math.min(OwnTime.typical(memory, t) / steps, clock.longestStep() / refinement))
            .toArray();
  }

  /** Walks one particle until it is absorbed or the last time has passed. */
  void walk(int particle, double[] start) {
    System.arraycopy(start, 0, place, 0, start.length);
    tracks.start(particle, place);
    double[] times = tracks.times;
    int next = 0;
    if (times[0] == 0) {
      tracks.record(particle, next++, place);
    }
    prepare();
    while (next < times.length) {
      step = Math.min(longestSteps[next], stepForCoefficients());
      double wait = clock.draw(step, random);
      fraction = 0;
      while (true) {
        double gap = times[next] - time;
        Wall taker = advanceTo(wait > gap ? clock.fraction(gap) : 1);
        if (taker != null) {
          tracks.absorb(particle, Math.min(times[next], time + clock.elapsed(fraction)), taker);
          return;
        }
        if (wait <= gap) {
          break;
        }
        tracks.record(particle, next++, place);
        if (next == times.length) {
          return;
        }
      }
      time += wait;
    }
  }

  private void prepare() {
    time = 0;
    kappa = motion.kappa(place);
    stiffness = 0;
    flicker = 0;
    if (motion.drifts) {
      motion.drift(place, 0, nextDrift, nextSlope);
      squaredSpeed = Vectors.dot(nextDrift, nextDrift);
      // Nothing is known of the force yet, so the first steps are short.
      stiffness = 64 * STEP_TIMES_STIFFNESS / stepFor(arena.longestStride);
    }
  }

  private double stepFor(double stride) {
    return stride * stride / (2 * kappa);
  }

  private double stepForCoefficients() {
    double limit = Math.min(STEP_TIMES_STIFFNESS / stiffness, FLICKER_SHARE * kappa / flicker);
    return Math.min(stepFor(arena.longestStride), limit / refinement);
  }

  private double stepForWalls() {
    double limit = stepFor(arena.stride(place));
    if (squaredSpeed * step * refinement > kappa * PECLET_AT_A_WALL * PECLET_AT_A_WALL / 2) {
      // The mirror image of a drift is not a solution, so a drift needs short moves at a wall.
      double speed = Math.sqrt(squaredSpeed);
      double clear = arena.toSolid.at(place);
      double away = Math.min(stepFor(clear / arena.stridesToAWall), clear / (4 * speed));
      limit =
          Math.min(limit, Math.max(away, stepFor(PECLET_AT_A_WALL * kappa / speed) / refinement));
    }
    return limit;
  }

  /** Walks up to a fraction of the clock's step, or returns the wall that takes the particle. */
  private @Nullable Wall advanceTo(double target) {
    while (fraction < target) {
      if ((++moves & 0x3ff) == 0) {
        Progress.checkStop();
      }
      double reached = Math.min(target, fraction + Math.max(1e-15, stepForWalls() / step));
      double share = reached - fraction;
      // A random moment of the move gives the force's mean over a wait of any length.
      double t =
          motion.dependsOnTime ? time + clock.elapsed(fraction + share * random.nextDouble()) : 0;
      Wall taker = move(share * step, t);
      if (taker != null) {
        fraction += share * random.nextDouble();
        return taker;
      }
      fraction = reached;
    }
    return null;
  }

  private @Nullable Wall move(double duration, double t) {
    double stride = Math.sqrt(2 * kappa * duration);
    for (int axis = 0; axis < motion.dimension; axis++) {
      move[axis] = stride * random.nextGaussian();
    }
    if (motion.drifts) {
      addDrift(duration, t);
    }
    mover.move(place, move);
    Wall taker = mover.taker(place, stride, kappa, random);
    Vectors.copy(mover.end, place);
    if (motion.kappaVaries && taker == null) {
      kappa = motion.kappa(place);
    }
    return taker;
  }

  /** Adds the mean of the drifts at the two ends of a trial move. */
  private void addDrift(double duration, double t) {
    motion.drift(place, t, drift, slope);
    if (motion.dependsOnTime) {
      flicker += 0.1 * (Vectors.squaredDistance(drift, nextDrift) - flicker);
    }
    Vectors.add(move, duration, drift);
    mover.move(place, move);
    motion.drift(mover.end, t, nextDrift, nextSlope);
    learn(Vectors.dot(move, move));
    Vectors.add(move, -duration / 2, drift);
    Vectors.add(move, duration / 2, nextDrift);
    Wall mirror = mover.mirror;
    if (mirror != null) {
      // Beyond a wall the move feels the mirror image of the drift.
      Vectors.add(move, -duration * Vectors.dot(nextDrift, mirror.normal), mirror.normal);
    }
  }

  private void learn(double squaredLength) {
    squaredSpeed = Vectors.dot(nextDrift, nextDrift);
    if (squaredLength > 0) {
      double seen = Math.sqrt(Vectors.squaredDistance(drift, nextDrift) / squaredLength);
      if (motion.kappaVaries) {
        // The noise is only of first order in the variation of κ.
        double bend = Math.sqrt(Vectors.squaredDistance(slope, nextSlope) / squaredLength);
        seen += KAPPA_STIFFNESS_WEIGHT * Math.max(bend, Vectors.dot(slope, slope) / kappa);
      }
      stiffness = Math.max(seen, 0.6 * stiffness);
    }
  }
}

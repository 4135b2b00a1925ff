package org.arcbound.lagrangian.internal.proximal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares the master's solver with OR-Tools' PDLP, which takes a diagonal quadratic objective. */
class MasterQpTest {
  private static final int ROWS = 6;
  private static final double T = 0.7;

  @Test
  void findsTheTrialPointThatALibraryFinds() {
    for (long seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] rightSide = random.doubles(ROWS, -3, 3).toArray();
      double[] step = random.doubles(ROWS, 0.2, 2).toArray();
      double[] centre = random.doubles(ROWS, 0, 2).toArray();
      boolean[] inequality = {false, false, false, seed % 2 == 0, seed % 2 == 0, seed % 4 == 0};
      MasterQp master = new MasterQp(1 + (int) seed % 3, rightSide, inequality, step);
      for (Component component : master.components) {
        // More vertices than rows, and whole numbers, so that some depend on others.
        for (int i = 0; i < 2 * ROWS; i++) {
          Sparse activity =
              new Sparse(
                  IntStream.range(0, ROWS).toArray(),
                  random.ints(ROWS, -1, 2).asDoubleStream().toArray());
          component.add(new Vertex(random.nextInt(3), activity, Sparse.ZERO), i == 0 ? 1 : 0);
        }
      }
      master.refresh(centre, T);
      for (int pass = 0; pass < 5000 && master.pass(T, 1e-13) > 1e-11; pass++) {
        master.refresh(centre, T);
      }
      assertThat(master.trial)
          .containsExactly(library(master, rightSide, inequality, step, centre), within(1e-5));
    }
  }

  /** With v = r + slack, the objective is Σ θ · cost + ẑ·v + t/2 Σ s v². */
  private static double[] library(
      MasterQp master, double[] rightSide, boolean[] inequality, double[] step, double[] centre) {
    Loader.loadNativeLibraries();
    MPModelProto.Builder model = MPModelProto.newBuilder();
    for (int j = 0; j < ROWS; j++) {
      model.addVariableBuilder().setObjectiveCoefficient(centre[j]);
      model
          .getQuadraticObjectiveBuilder()
          .addQvar1Index(j)
          .addQvar2Index(j)
          .addCoefficient(T * step[j] / 2);
      model
          .addConstraintBuilder()
          .addVarIndex(j)
          .addCoefficient(1)
          .setLowerBound(rightSide[j])
          .setUpperBound(inequality[j] ? Double.POSITIVE_INFINITY : rightSide[j]);
    }
    for (Component component : master.components) {
      int convexity = model.getConstraintCount();
      model.addConstraintBuilder().setLowerBound(1).setUpperBound(1);
      for (Vertex vertex : component.vertices) {
        int weight = model.getVariableCount();
        model.addVariableBuilder().setLowerBound(0).setObjectiveCoefficient(vertex.cost());
        model.getConstraintBuilder(convexity).addVarIndex(weight).addCoefficient(1);
        for (int j = 0; j < ROWS; j++) {
          model
              .getConstraintBuilder(j)
              .addVarIndex(weight)
              .addCoefficient(vertex.activity().value[j]);
        }
      }
    }
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverSpecificParameters(
                    "termination_criteria { simple_optimality_criteria { eps_optimal_absolute: 1e-10 eps_optimal_relative: 1e-10 } }")
                .build());
    return IntStream.range(0, ROWS)
        .mapToDouble(j -> centre[j] + T * step[j] * response.getVariableValue(j))
        .toArray();
  }
}

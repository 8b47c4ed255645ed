package org.scripwatch.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.engine.internal.kernel.fast.CohortKernel;
import org.scripwatch.engine.internal.kernel.fast.CountingKernel;
import org.scripwatch.engine.internal.kernel.fast.SamplingKernel;
import org.scripwatch.engine.internal.runs.Experiment;
import org.scripwatch.engine.internal.runs.Starts;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** Rounds a second on one thread: the kernels beside a MASON model of the same round. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-Xmx256m")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 1, time = 1)
public class EngineBenchmark {
  private static final int ROUNDS = 10_000;
  private static final int REPETITIONS = 3;
  private static final String THREE_TYPES =
      "[{name: a}, {name: b, share: 0.3, threshold: 3}, {name: c, share: 0.1, monitoring: free-rider}]";

  @Param({"1000", "1000000"})
  public int members;

  @Param({"mason", "mason-batched", "counting", "sampling", "three-types"})
  public String simulator;

  @Param({"single", "split"})
  public String payout;

  private IntConsumer rounds;

  static Model paper(int members) {
    return Model.closed(Settings.read(Scenario.empty(), members, false, warning -> {}));
  }

  /** All start in the steady state: at an equal start, guessing a rare payer would hurt MASON. */
  @Setup
  public void start() {
    Scenario scenario = Scenario.of(Map.of("agents", "" + members, "payout", payout));
    Model model = Experiment.read(scenario, warning -> {}).model();
    int[] holders = Starts.steady(model.settings());
    rounds =
        switch (simulator) {
          case "mason" -> mason(holders, 1);
          case "mason-batched" -> mason(holders, 1000);
          case "counting" -> new CountingKernel(model, holders, 1)::play;
          case "sampling" -> new SamplingKernel(model, holders, 1)::play;
          case "three-types" ->
              new CohortKernel(
                      Experiment.read(scenario.with(Key.TYPES, THREE_TYPES), warning -> {}).model(),
                      holders,
                      1)
                  ::play;

          default -> throw new IllegalArgumentException(simulator);
        };
  }

  private static IntConsumer mason(int[] holders, int roundsPerStep) {
    MasonCommunity community = new MasonCommunity(holders, roundsPerStep, 1);
    community.start();
    return community::play;
  }

  @Benchmark
  @OperationsPerInvocation(ROUNDS)
  public void play() {
    rounds.accept(ROUNDS);
  }

  /** Goes through all cases in turn, so that a busy spell of the machine hits no one alone. */
  public static void main(String[] arguments) throws RunnerException {
    Map<String, List<Double>> rates = new LinkedHashMap<>();
    for (int i = 1; i <= REPETITIONS; i++) {
      System.err.printf("Pass %d of %d%n", i, REPETITIONS);
      measure(
          rates, "1000", "single", "counting", "mason", "mason-batched", "sampling", "three-types");
      measure(rates, "1000", "split", "counting", "sampling", "three-types");
      measure(rates, "1000000", "single", "counting", "mason", "mason-batched");
    }
    System.out.println("members, payout, simulator       million rounds/s  to counting");
    rates.forEach(
        (name, all) ->
            System.out.printf(
                "%-32s %16.1f %12.2f%n",
                name,
                Measured.median(all) / 1e6,
                Measured.median(all)
                    / Measured.median(rates.get(name.replaceFirst("\\S+$", "counting")))));
  }

  private static void measure(
      Map<String, List<Double>> rates, String members, String payout, String... simulators)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(EngineBenchmark.class.getName())
            .param("members", members)
            .param("payout", payout)
            .param("simulator", simulators)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .build();
    for (RunResult result : new Runner(options).run()) {
      rates
          .computeIfAbsent(
              String.join(" ", members, payout, result.getParams().getParam("simulator")),
              key -> new ArrayList<>())
          .add(result.getPrimaryResult().getScore());
    }
  }
}

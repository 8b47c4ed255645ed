package org.scripwatch.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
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
import org.scripwatch.engine.internal.kernel.CountingKernel;
import org.scripwatch.engine.internal.kernel.Model;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** Rounds a second on one thread: the counting kernel beside a MASON model of the same round. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-Xmx256m")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 1, time = 1)
public class EngineBenchmark {
  private static final int ROUNDS = 10_000;
  private static final int REPETITIONS = 3;

  @Param({"1000", "1000000"})
  public int members;

  @Param({"mason", "mason-batched", "counting"})
  public String simulator;

  private IntConsumer rounds;

  static Model paper(int members) {
    return Model.closed(Settings.read(Scenario.empty(), members, false, warning -> {}));
  }

  /** All start in the steady state: at an equal start, guessing a rare payer would hurt MASON. */
  @Setup
  public void start() {
    CountingKernel settling = new CountingKernel(paper(members), new int[] {0, 0, members}, 0);
    settling.play(10L * members);
    int[] holders = settling.holders();
    rounds =
        switch (simulator) {
          case "mason" -> mason(holders, 1);
          case "mason-batched" -> mason(holders, 1000);
          case "counting" -> new CountingKernel(paper(members), holders, 1)::play;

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
    var options =
        new OptionsBuilder()
            .include(EngineBenchmark.class.getName())
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .build();
    Map<String, List<Double>> rates = new HashMap<>();
    for (int i = 1; i <= REPETITIONS; i++) {
      System.err.printf("Pass %d of %d%n", i, REPETITIONS);
      for (RunResult result : new Runner(options).run()) {
        var params = result.getParams();
        rates
            .computeIfAbsent(
                params.getParam("simulator") + params.getParam("members"), key -> new ArrayList<>())
            .add(result.getPrimaryResult().getScore());
      }
    }
    System.out.println("  members  simulator      million rounds/s  to mason  to mason-batched");
    for (int size : new int[] {1000, 1_000_000}) {
      double mason = Measured.median(rates.get("mason" + size));
      double batched = Measured.median(rates.get("mason-batched" + size));
      for (String name : List.of("mason", "mason-batched", "counting")) {
        double rate = Measured.median(rates.get(name + size));
        System.out.printf(
            "%,9d  %-13s  %16.1f  %8.1f  %16.1f%n",
            size, name, rate / 1e6, rate / mason, rate / batched);
      }
    }
  }
}

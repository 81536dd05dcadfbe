package org.ringsweep.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.estimate.Method;
import org.ringsweep.internal.support.Progress;

/** A Monte Carlo study. Each trial has a seed of its own, so the results do not depend on the number of cores. */
public record Study(int trials, long seed, PathLoss loss) {
    private static final int WARM_UP_TRIALS = 15;

    /** A tally for each point and method of a figure. Trials that are timed run one at a time, after a warm-up. */
    public List<Tally> run(Figure figure, List<Method> methods, Progress progress) throws InterruptedException {
        boolean timed = figure == Figure.TIMES;
        List<StudyPoint> points = figure.points();
        AtomicLong done = new AtomicLong();
        long total = (long) points.size() * trials;
        if (timed) {
            new Study(WARM_UP_TRIALS, seed + 1, loss).run(points.get(0), methods, 1, () -> {});
        }
        List<Tally> tallies = new ArrayList<>();
        for (StudyPoint point : points) {
            int threads = timed ? 1 : Runtime.getRuntime().availableProcessors();
            tallies.addAll(
                    run(point, methods, threads, () -> progress.report(figure.label(), done.incrementAndGet(), total)));
        }
        return tallies;
    }

    /** A tally for each method. All methods and points see the same scenes, so curves differ only by what varies. */
    List<Tally> run(StudyPoint point, List<Method> methods, int threads, Runnable afterTrial)
            throws InterruptedException {
        SplittableRandom seeds = new SplittableRandom(seed);
        ExecutorService pool = new ForkJoinPool(threads);
        try {
            List<Future<List<Score>>> pending = Stream.generate(seeds::split)
                    .limit(trials)
                    .map(random -> pool.submit(() -> score(Trial.draw(point, loss, random), methods)))
                    .toList();
            List<List<Score>> scores = new ArrayList<>();
            for (Future<List<Score>> future : pending) {
                scores.add(future.get());
                afterTrial.run();
            }
            return IntStream.range(0, methods.size())
                    .mapToObj(m -> new Tally(
                            point,
                            methods.get(m),
                            scores.stream().map(ofTrial -> ofTrial.get(m)).toList()))
                    .toList();
        } catch (ExecutionException e) {
            throw new IllegalStateException("a trial failed: " + e.getCause(), e);
        } finally {
            pool.shutdownNow();
        }
    }

    private static List<Score> score(Trial trial, List<Method> methods) {
        return methods.stream().map(method -> Score.of(method, trial)).toList();
    }
}

package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.ringsweep.InputException;
import org.ringsweep.internal.estimate.Method;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.study.Figure;
import org.ringsweep.internal.study.Parameter;
import org.ringsweep.internal.study.PathLoss;
import org.ringsweep.internal.study.Study;
import org.ringsweep.internal.study.StudyCsv;
import org.ringsweep.internal.study.StudyPlot;
import org.ringsweep.internal.study.Tally;
import org.ringsweep.internal.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ringsweep study}. */
@Command(name = "study", description = "Compare the estimators with the Cramér-Rao bound, as the paper does.")
@SuppressWarnings("NullAway.Init") // picocli fills the required field
final class StudyCommand extends BaseCommand {
    private static final int MOST_TRIALS = 100_000;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Gets a CSV file and a plot for each figure.")
    private Path folder;

    @Option(
            names = "--figure",
            split = ",",
            paramLabel = "NAME",
            description = "Any of snr, antennas, modes, paths, noise, times. Default: all.")
    private List<Figure> figures = List.of(Figure.values());

    @Option(names = "--method", split = ",", paramLabel = "M", description = "Default: those of each figure.")
    private List<String> methods = List.of();

    @Option(names = "--trials", paramLabel = "N", description = "Scenes for each point. Default: ${DEFAULT-VALUE}.")
    private int trials = 200;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--path-loss",
            paramLabel = "none|umi",
            description = "Equal paths (the default), or 3GPP TR 38.901 urban microcell.")
    private PathLoss loss = PathLoss.NONE;

    @Override
    public Integer call() throws InterruptedException {
        if (trials < 1 || trials > MOST_TRIALS) {
            throw new InputException("--trials must be from 1 to " + MOST_TRIALS + ".");
        }
        List<Method> chosen = methods.stream().map(Method::named).distinct().toList();
        List<Figure> wanted = figures.stream().distinct().toList();
        for (Figure figure : wanted) {
            NewFile.check(file(figure, "csv"));
            NewFile.check(file(figure, "png"));
        }
        for (Figure figure : wanted) {
            List<Tally> tallies =
                    new Study(trials, seed, loss).run(figure, chosen.isEmpty() ? figure.methods() : chosen, progress());
            AtomicFile.create(file(figure, "csv"), StudyCsv.of(tallies));
            print(figure, tallies);
            if (figure.points().size() > 1) {
                plot(figure, tallies);
            }
        }
        out().println("The results are in " + folder + ".");
        return Main.DONE;
    }

    private Path file(Figure figure, String extension) {
        return folder.resolve(figure.label() + "." + extension);
    }

    private void plot(Figure figure, List<Tally> tallies) {
        try {
            AtomicFile.create(file(figure, "png"), new StudyPlot(figure, tallies)::write);
        } catch (LinkageError | InternalError noFonts) {
            printWarnings(List.of(
                    "No plot was drawn: this Java has no graphics or no fonts. Install a full JDK and fontconfig."));
        }
    }

    private void print(Figure figure, List<Tally> tallies) {
        Table table = new Table();
        table.add(List.of(figure.axis(), "method", "azimuth", "zenith", "delay", "lost %", "count right %", "ms"));
        for (Tally tally : tallies) {
            table.add(List.of(
                    Table.number(tally.point().x(), 0),
                    tally.method().label(),
                    Table.number(tally.overBound(Parameter.AZIMUTH), 2),
                    Table.number(tally.overBound(Parameter.ZENITH), 2),
                    Table.number(tally.overBound(Parameter.DELAY), 2),
                    Table.number(tally.lostPercent(), 1),
                    Table.number(tally.countRightPercent(), 1),
                    Table.number(tally.medianMs(), 1)));
        }
        out().println(Text.format(
                "%s: RMS of error over bound, %s a point", figure.label(), Text.count(trials, "scene")));
        table.print(out());
        out().println();
    }
}

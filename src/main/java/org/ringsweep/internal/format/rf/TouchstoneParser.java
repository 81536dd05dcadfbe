package org.ringsweep.internal.format.rf;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.rf.TouchstoneLayout.Notation;
import org.ringsweep.internal.format.rf.TouchstoneLayout.Order;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.support.Text;

/** Reads one Touchstone file, line by line. Reference impedances and noise data are passed over. */
final class TouchstoneParser {
    private static final Pattern EXTENSION = Pattern.compile("\\.s(\\d{1,9})p$", Pattern.CASE_INSENSITIVE);
    private static final Map<String, Double> UNITS = Map.of("HZ", 1.0, "KHZ", 1e3, "MHZ", 1e6, "GHZ", 1e9, "THZ", 1e12);
    private static final int NOISE_NUMBERS = 5;
    private static final double LARGEST = 1e100;
    private static final double LARGEST_DB = 2000;

    private enum Section {
        DATA,
        REFERENCE,
        INFORMATION,
        FINISHED
    }

    private final Path file;
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private Section section = Section.DATA;
    private int lineNumber;
    private boolean versionTwo;
    private boolean hasOptions;
    private double unitHz = 1e9;
    private Notation notation = Notation.MA;
    private int ports;
    private int statedPoints;
    private int references;
    private @Nullable Order twoPortOrder;
    private @Nullable Order triangle;
    private @Nullable TouchstoneLayout layout;
    private int points;
    private int filled;
    private double lastFrequency = -1;

    TouchstoneParser(Path file) {
        this.file = file;
    }

    Touchstone parse(String text) {
        text.lines().takeWhile(line -> section != Section.FINISHED).forEachOrdered(this::accept);
        if (layout == null) {
            throw FileProblem.of(file, "holds no network data");
        }
        if (filled != 0) {
            throw FileProblem.of(
                    file,
                    "is cut short: its last frequency has " + filled + " of " + layout.numbersPerPoint() + " numbers");
        }
        if (statedPoints != 0 && statedPoints != points) {
            throw FileProblem.of(
                    file, "has " + points + " frequencies, but [Number of Frequencies] is " + statedPoints);
        }
        return new Touchstone(file, layout, numbers.build().toArray());
    }

    private void accept(String wholeLine) {
        lineNumber++;
        int comment = wholeLine.indexOf('!');
        String line = (comment < 0 ? wholeLine : wholeLine.substring(0, comment)).strip();
        if (section == Section.INFORMATION) {
            section = line.equalsIgnoreCase("[End Information]") ? Section.DATA : section;
        } else if (line.startsWith("[")) {
            keyword(line);
        } else if (line.startsWith("#")) {
            options(line.substring(1));
        } else if (section == Section.REFERENCE) {
            reference(line);
        } else if (!line.isEmpty()) {
            data(words(line));
        }
    }

    private void keyword(String line) {
        int close = line.indexOf(']');
        String name = line.substring(1, Math.max(1, close))
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('_', ' ');
        String value = line.substring(close + 1).strip().toLowerCase(Locale.ROOT);
        section = Section.DATA;
        switch (name) {
            case "version" -> versionTwo = true;
            case "number of ports" -> ports = count(value, Touchstone.MAX_PORTS);
            case "number of frequencies" -> statedPoints = count(value, Touchstone.MAX_BYTES);
            case "two-port data order" ->
                twoPortOrder = pick(value, Map.of("12_21", Order.ROWS, "21_12", Order.COLUMNS));
            case "matrix format" ->
                triangle =
                        value.equals("full") ? null : pick(value, Map.of("lower", Order.LOWER, "upper", Order.UPPER));
            case "reference" -> reference(value);
            case "begin information" -> section = Section.INFORMATION;
            case "noise data", "end" -> section = Section.FINISHED;
            case "mixed-mode order" -> throw problem("holds mixed-mode parameters; export single-ended S-parameters");
            case "network data", "number of noise frequencies" -> {}
            default -> throw problem("the keyword in " + Spelling.quote(line) + " is not supported");
        }
    }

    private void reference(String values) {
        references += words(values).countTokens();
        section = references < ports ? Section.REFERENCE : Section.DATA;
    }

    /** The specification says to pass over every option line after the first. */
    private void options(String line) {
        StringTokenizer words = words(hasOptions ? "" : line.toUpperCase(Locale.ROOT));
        hasOptions = true;
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            switch (word) {
                case "RI", "MA", "DB" -> notation = Notation.valueOf(word);
                case "Y", "Z", "H", "G" -> throw problem("holds " + word + "-parameters; export S-parameters");
                case "S", "R" -> {}
                default -> {
                    if (!UNITS.containsKey(word) && !word.matches("R?[(\\d.].*")) {
                        throw problem("the option line has the unknown word " + Spelling.quote(word));
                    }
                    unitHz = UNITS.getOrDefault(word, unitHz);
                }
            }
        }
    }

    private void data(StringTokenizer words) {
        if (layout == null) {
            layout = layout();
        }
        int count = words.countTokens();
        int perPoint = layout.numbersPerPoint();
        if (filled + count > perPoint || (filled > 0 && count % 2 == 1 && !versionTwo)) {
            throw problem("the numbers do not add up to the " + perPoint + " that a frequency has with "
                    + Text.count(ports, "port"));
        }
        if (filled == 0 && count > 0 && !startPoint(number(words.nextToken()), count)) {
            return;
        }
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            numbers.add(notation == Notation.DB && filled % 2 == 1 ? decibels(word) : number(word));
            filled++;
        }
        filled %= perPoint;
    }

    /** In version 1, noise data shows only by a frequency that does not rise. */
    private boolean startPoint(double frequency, int count) {
        if (frequency <= lastFrequency && ports == 2 && count == NOISE_NUMBERS) {
            section = Section.FINISHED;
            return false;
        }
        if (frequency <= lastFrequency || frequency < 0) {
            throw problem("frequencies must rise from 0 or more, and " + frequency + " does not");
        }
        lastFrequency = frequency;
        numbers.add(frequency);
        points++;
        filled = 1;
        return true;
    }

    private TouchstoneLayout layout() {
        if (!hasOptions) {
            throw problem("an option line such as \"# GHz S RI R 50\" must come before the data");
        }
        Matcher extension = EXTENSION.matcher(file.toString());
        if (ports == 0 && extension.find()) {
            ports = count(extension.group(1), Touchstone.MAX_PORTS);
        } else if (ports == 0) {
            throw problem("the number of ports is told neither by [Number of Ports] nor by a name such as .s2p");
        }
        Order order = triangle != null ? triangle : ports != 2 ? Order.ROWS : versionTwo ? twoPortOrder : Order.COLUMNS;
        if (order == null) {
            throw problem("[Two-Port Data Order] is missing, so S21 cannot be told from S12");
        }
        return new TouchstoneLayout(ports, unitHz, notation, order);
    }

    private double decibels(String word) {
        double value = word.equalsIgnoreCase("-inf") ? Double.NEGATIVE_INFINITY : number(word);
        if (value > LARGEST_DB) {
            throw problem(Spelling.quote(word) + " dB is out of all range");
        }
        return value;
    }

    /** Some instruments follow their locale and write decimal commas. */
    private double number(String word) {
        char last = word.charAt(word.length() - 1);
        try {
            double value = Double.parseDouble(word.replace(',', '.'));
            if (Math.abs(value) < LARGEST && (Character.isDigit(last) || last == '.')) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Refused below, like NaN.
        }
        throw problem(Spelling.quote(word) + " is not a finite number");
    }

    private int count(String value, int max) {
        if (!value.matches("\\d{1,9}") || Integer.parseInt(value) < 1 || Integer.parseInt(value) > max) {
            throw problem("expected a count from 1 to the limit of " + max + ", not " + Spelling.quote(value));
        }
        if (layout != null) {
            throw problem("a count must come before the data");
        }
        return Integer.parseInt(value);
    }

    private Order pick(String value, Map<String, Order> choices) {
        Order chosen = choices.get(value);
        if (chosen == null) {
            throw problem(
                    Spelling.quote(value) + " is unknown; " + Spelling.suggest(value, new TreeSet<>(choices.keySet())));
        }
        return chosen;
    }

    private static StringTokenizer words(String line) {
        return new StringTokenizer(line, " \t\u00A0");
    }

    private InputException problem(String text) {
        return new InputException(file + ", line " + lineNumber + ": " + text);
    }
}

package org.ringsweep.internal.format.rf;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Scattering;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.format.storage.NaturalOrder;
import org.ringsweep.internal.format.text.TextFile;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The S-parameters in a Touchstone file of version 1 or 2. */
public final class Touchstone {
    public static final int MAX_BYTES = 256 << 20;
    public static final int MAX_PORTS = 1024;

    private static final Pattern NAME =
            Pattern.compile(".*\\.(s\\d+p|snp|ts)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private final Path file;
    private final TouchstoneLayout layout;
    private final double[] numbers;

    Touchstone(Path file, TouchstoneLayout layout, double[] numbers) {
        this.file = file;
        this.layout = layout;
        this.numbers = numbers;
    }

    public static Touchstone read(Path file) {
        return new TouchstoneParser(file).parse(TextFile.read(file, MAX_BYTES));
    }

    /** In version 2, with every digit. Refuses a file that exists. */
    public static void write(Path file, Scattering scattering) {
        int ports = scattering.matrices().get(0).rows();
        StringBuilder text = new StringBuilder(Text.format(
                "[Version] 2.0\n# Hz S RI R 50\n[Number of Ports] %d\n%s[Number of Frequencies] %d\n[Network Data]\n",
                ports, ports == 2 ? "[Two-Port Data Order] 12_21\n" : "", scattering.frequenciesHz().length));
        for (int point = 0; point < scattering.frequenciesHz().length; point++) {
            ComplexMatrix matrix = scattering.matrices().get(point);
            text.append(scattering.frequenciesHz()[point]);
            for (int to = 0; to < ports; to++) {
                for (int from = 0; from < ports; from++) {
                    text.append(' ').append(matrix.re(to)[from]).append(' ').append(matrix.im(to)[from]);
                }
                text.append('\n');
            }
        }
        AtomicFile.create(file, text.append("[End]\n").toString());
    }

    public static boolean isNamedSo(Path file) {
        return NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** The Touchstone files of a folder in {@link NaturalOrder}. Refuses a folder that has none. */
    public static List<Path> filesIn(Path folder) {
        List<Path> files =
                Folders.list(folder).stream().filter(Touchstone::isNamedSo).toList();
        if (files.isEmpty()) {
            throw FileProblem.of(folder, "holds no Touchstone files (.s1p, .s2p, ... or .ts)");
        }
        return NaturalOrder.sort(files);
    }

    public int ports() {
        return layout.ports();
    }

    /** Ascending. */
    public double[] frequenciesHz() {
        return IntStream.range(0, points())
                .mapToDouble(point -> numbers[point * layout.numbersPerPoint()] * layout.unitHz())
                .toArray();
    }

    /** A value for each frequency. Ports count from 1, so S21 is {@code parameter(2, 1)}. */
    public Complex[] parameter(int to, int from) {
        if (Math.min(to, from) < 1 || Math.max(to, from) > ports()) {
            throw FileProblem.of(
                    file,
                    "has " + Text.count(ports(), "port") + ", and so no S" + to + (Math.max(to, from) > 9 ? "," : "")
                            + from);
        }
        int first = 1 + 2 * layout.pairIndex(to - 1, from - 1);
        return IntStream.range(0, points())
                .map(point -> point * layout.numbersPerPoint() + first)
                .mapToObj(at -> layout.notation().toComplex(numbers[at], numbers[at + 1]))
                .toArray(Complex[]::new);
    }

    /** All of them. */
    public Scattering scattering() {
        List<ComplexMatrix> matrices = Stream.generate(() -> new ComplexMatrix(ports(), ports()))
                .limit(points())
                .toList();
        for (int i = 0; i < ports() * ports(); i++) {
            Complex[] values = parameter(i / ports() + 1, i % ports() + 1);
            for (int point = 0; point < values.length; point++) {
                Phasors.put(matrices.get(point), i / ports(), i % ports(), values[point]);
            }
        }
        return new Scattering(frequenciesHz(), matrices);
    }

    private int points() {
        return numbers.length / layout.numbersPerPoint();
    }
}

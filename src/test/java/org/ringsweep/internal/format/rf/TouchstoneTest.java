package org.ringsweep.internal.format.rf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.Python;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.testing.SharedData;

class TouchstoneTest {
    private static final Map<String, String> REFUSED = Map.of(
            "ex_1.ts comments.s3p", "holds no network data",
            "ex_2.ts ex_7.ts ex_9.s1p ex_10.ts", "holds Z-parameters",
            "ex_11.s2p ex_12.ts", "holds H-parameters",
            "ex_12_g.ts", "holds G-parameters",
            "ex_16.ts", "holds mixed-mode parameters");

    /** A second reader, which takes the numbers as one stream and reshapes it where ours goes line by line. */
    private static final String NUMPY_READER = """
            import re
            for name in sys.argv[1:]:
                text = re.sub('!.*', '', open(name, encoding='latin-1').read()).lower()
                options = re.search('#(.*)', text)[1].split()
                stated = re.search(r'ports\\]\\s*(\\d+)', text) or re.search(r's(\\d+)p$', name.lower())
                n = int(stated[1])
                body = re.sub('.*#.*', '', text.split('[network data]')[-1]).split('[')[0]
                rows = [line.split() for line in body.splitlines() if re.match(r'\\s*[-\\d.]', line)]
                numbers = np.array([float(x) for row in rows if n != 2 or len(row) == 9 for x in row])
                where = np.tril_indices(n) if 'format] lower' in text else np.indices((n, n)).reshape(2, -1)
                table = numbers.reshape(-1, 1 + 2 * len(where[0]))
                a, b = table[:, 1::2], table[:, 2::2]
                values = a + 1j * b if 'ri' in options else (10 ** (a / 20) if 'db' in options else a) * np.exp(1j * np.radians(b))
                s = np.zeros((len(table), n, n), complex)
                s[:, where[1], where[0]] = values
                if n != 2:
                    s[:, where[0], where[1]] = values
                unit = next((u for w, u in dict(hz=1, khz=1e3, mhz=1e6).items() if w in options), 1e9)
                print(json.dumps(dict(f=(table[:, 0] * unit).tolist(), re=s.real.T.tolist(), im=s.imag.T.tolist())))
            """;

    @TempDir
    Path folder;

    @Test
    void everySharedFileIsReadAsNumpyReadsItOrRefusedByName() {
        List<Path> files = new ArrayList<>(Folders.list(SharedData.path("touchstone/spec_examples")));
        files.addAll(Folders.list(SharedData.path("touchstone/vendor")));
        assertThat(files).hasSize(42).allMatch(Touchstone::isNamedSo);
        REFUSED.forEach((names, cause) -> Stream.of(names.split(" ")).forEach(name -> {
            Path file = files.stream()
                    .filter(path -> path.endsWith(name))
                    .findFirst()
                    .orElseThrow();
            assertThatThrownBy(() -> Touchstone.read(file))
                    .hasMessageContaining(name)
                    .hasMessageContaining(cause);
            files.remove(file);
        }));
        List<String> expected =
                Python.run(folder, NUMPY_READER, files.toArray()).lines().toList();
        for (int i = 0; i < files.size(); i++) {
            assertSame(files.get(i), Json.parse(expected.get(i), "numpy"));
        }
    }

    private static void assertSame(Path file, JsonNode expected) {
        Touchstone read = Touchstone.read(file);
        assertThat(read.frequenciesHz()).as("%s", file).containsExactly(doubles(expected.get("f")));
        assertThat(read.ports()).isEqualTo(expected.get("re").size());
        for (int from = 0; from < read.ports(); from++) {
            for (int to = 0; to < read.ports(); to++) {
                List<Complex> values = List.of(read.parameter(to + 1, from + 1));
                assertThat(values.stream().mapToDouble(Complex::getReal).toArray())
                        .as("%s", file)
                        .containsExactly(doubles(expected.get("re").get(from).get(to)), within(1e-12));
                assertThat(values.stream().mapToDouble(Complex::getImaginary).toArray())
                        .as("%s", file)
                        .containsExactly(doubles(expected.get("im").get(from).get(to)), within(1e-12));
            }
        }
    }

    private static double[] doubles(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.s2p | # MHz RI;1 11 0 21 0 12 0 22 0                                                        | 2 | 1 | 21
            a.s2p | # S DB;1 -inf 0 20,0 180 0 0 0 0                                                      | 2 | 1 | -10
            a.ts  | [Version] 2.0;#;[Number of Ports] 2;[Two-Port Data Order] 12_21;1 11 0 12 0 21 0 22 0 | 2 | 1 | 21
            a.ts  | [Version] 2.1;#;[Number of Ports] 3;[Matrix Format] Upper;1 11 0 12 0 13 0;22 0 23 0;33 0 | 3 | 2 | 23
            a.s1p | #;[Begin Information];[Anything] 1;2 3;[End Information];1 11 0                       | 1 | 1 | 11
            """)
    void findsTheEntryInEachLayout(String name, String lines, int to, int from, double real) throws IOException {
        Path file = Files.writeString(folder.resolve(name), lines.replace(';', '\n'));
        assertThat(Touchstone.read(file).parameter(to, from)[0].getReal()).isCloseTo(real, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.s2p | #;1 1 0 1 0 1 0 1 0;2 1 0 1         | cut short: its last frequency has 4 of 9
            a.s2p | #;1 1 0;2 1 0;3 1 0                 | line 3: the numbers do not add up
            a.s1p | #;1 1 0 1 0 1 0 1 0                 | do not add up to the 3
            a.s1p | #;2 1 0;1 1 0                       | frequencies must rise
            a.s1p | #;1 NaN 0                           | "NaN" is not a finite number
            a.s1p | 1 1 0                               | an option line
            a.s1p | #;[Number of Frequencies] 2;1 1 0   | [Number of Frequencies] is 2
            a.ts  | #;[Number of Ports] 99999           | limit of 1024
            a.s2p | [Version] 2.0;#;1 1 0 1 0 1 0 1 0   | S21 cannot be told from S12
            """)
    void refusesDamagedFiles(String name, String lines, String message) throws IOException {
        Path file = Files.writeString(folder.resolve(name), lines.replace(';', '\n'));
        assertThatThrownBy(() -> Touchstone.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}

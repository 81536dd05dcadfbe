package org.ringsweep.internal.format.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NaturalOrderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "el1 EL2 el10",
                "el-1 el-2 el-10",
                "V0 V0.5 V1 V1.5 V2 V10",
                "az-10 az-5 az0 az+5 az10",
                "az_-20 az_-10",
                "r1.1 r1.2 r1.9 r1.10 r2.1",
                "x0.0 x0.25 x0.5 x0.9",
                "r1_e2 r1_e10 r2_e1",
                "p--5 p-0 p-5",
                "r-1_az-5 r-1_az5 r-2_az-5",
                "a b c"
            })
    void sortsByTheNumbersInTheNames(String names) {
        List<Path> expected =
                Stream.of(names.split(" ")).map(name -> Path.of(name + ".s2p")).toList();
        List<Path> shuffled = new ArrayList<>(expected);
        Collections.reverse(shuffled);
        assertThat(NaturalOrder.sort(shuffled)).isEqualTo(expected);
    }
}

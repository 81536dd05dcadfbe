package org.ringsweep.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @ParameterizedTest
    @CsvSource({"28e9, 28 GHz", "999.96e6, 1 GHz", "0.00125, 1.25 mHz", "0, 0 Hz", "-29000, -29 kHz", "100, 100 Hz"})
    void quantitiesTakeTheirPrefix(double value, String expected) {
        assertThat(Text.quantity(value, "Hz")).isEqualTo(expected);
    }
}

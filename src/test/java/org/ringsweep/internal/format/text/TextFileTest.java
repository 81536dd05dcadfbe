package org.ringsweep.internal.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void decodesWhatEditorsSave(String charset, boolean marked) {
        String text = (marked ? "\uFEFF" : "") + "angle = 3 # °\r\nnext\rlast\n";
        assertThat(TextFile.decode(text.getBytes(Charset.forName(charset)), "a"))
                .isEqualTo("angle = 3 # °\nnext\nlast\n");
    }

    @Test
    void namesWhatIsWrongWithTheFile() throws IOException {
        assertThatThrownBy(() -> TextFile.read(folder.resolve("gone"))).hasMessageEndingWith("gone: no such file");
        assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("is a folder");
        Path zeros = Files.write(folder.resolve("zeros"), new byte[(1 << 20) + 1]);
        assertThatThrownBy(() -> TextFile.read(zeros)).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> TextFile.read(zeros, 1 << 20)).hasMessageContaining("limit of 1 MiB");
    }
}

package org.ringsweep;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public in {@code org.ringsweep} is a promise: lines may be added to the pinned list, but never changed. */
class PublicApiTest {
    private static final Path PINNED = Path.of("src/test/resources/org/ringsweep/public-api.txt");
    private static final List<String> SIGNATURES = new ClassFileImporter()
                    .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                    .withImportOption(location -> !location.contains("/org/ringsweep/internal/"))
                    .importPackages("org.ringsweep")
                    .stream()
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(type -> isVisible(type.getModifiers()))
                    .sorted(Comparator.comparing(Class::getName))
                    .flatMap(PublicApiTest::signatures)
                    .toList();

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> signatures(Class<?> type) {
        String parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .collect(Collectors.joining(", "));
        Stream<String> members = Stream.of(
                        visible(type.getDeclaredConstructors(), Constructor::toGenericString),
                        visible(type.getDeclaredMethods(), Method::toGenericString),
                        visible(type.getDeclaredFields(), Field::toGenericString))
                .flatMap(Function.identity());
        return Stream.concat(Stream.of(type.toGenericString() + " : " + parents), members);
    }

    private static <M extends Member> Stream<String> visible(M[] members, Function<M, String> signature) {
        return Stream.of(members)
                .filter(member -> isVisible(member.getModifiers()))
                .map(signature)
                .sorted();
    }

    @Test
    void signaturesHoldOnlyTypesOfTheJdkAndOfThePublicPackage() {
        Pattern qualifiedName = Pattern.compile("\\w+(\\.[\\w$]+)+");

        assertThat(SIGNATURES.stream()
                        .flatMap(line -> qualifiedName.matcher(line).results())
                        .map(name -> name.group()))
                .isNotEmpty()
                .allMatch(name -> name.matches("java\\..*|org\\.ringsweep\\.[A-Z].*"));
    }

    /** The frozen list is never edited, so a careless change of the pinned one cannot break a released program. */
    @Test
    void everySignatureOfTheFirstReleaseIsKept() throws IOException {
        assertThat(SIGNATURES).containsAll(Files.readAllLines(Path.of("src/test/resources/frozen/public-api-1.txt")));
    }

    @Test
    void signaturesAreThePinnedOnes() throws IOException {
        Path found = Files.write(Path.of("target/public-api.txt"), SIGNATURES);

        assertThat(SIGNATURES)
                .as("%s against %s", found, PINNED)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(PINNED));
    }
}

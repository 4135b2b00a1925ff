package org.arcbound.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A program that follows the docs must go on working. So their examples are built and run, and
 * their names looked up.
 */
class DocsTest {
  private static final List<String> PACKAGES =
      List.of(
          "org.arcbound.model",
          "org.arcbound.io",
          "org.arcbound.certificate",
          "org.arcbound.lagrangian",
          "org.arcbound.bnb");

  @TempDir Path directory;

  private static String example(String page) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```java\\n(.*?)```").matcher(Files.readString(Path.of("..", page)));
    assertThat(block.find()).isTrue();
    String code = block.group(1);
    assertThat(block.find()).as("a second example in " + page).isFalse();
    return code;
  }

  /** Compiles a class named Example, and returns what its main method prints. */
  private String run(String source, String... arguments) throws Exception {
    Path file = Files.writeString(directory.resolve("Example.java"), source);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int failed =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                printed,
                printed,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString());
    assertThat(failed).as(printed.toString(StandardCharsets.UTF_8)).isZero();
    printed.reset();
    PrintStream out = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      loader
          .loadClass("Example")
          .getMethod("main", String[].class)
          .invoke(null, (Object) arguments);
    } finally {
      System.setOut(out);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }

  private static String program(String members, String statements) {
    return Stream.concat(PACKAGES.stream(), Stream.of("java.util", "java.util.stream"))
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining())
        + "public class Example {"
        + members
        + "public static void main(String[] args) { var out = System.out;"
        + statements
        + "}}";
  }

  @Test
  void theReadmesProgramSolves() throws Exception {
    assertThat(run(example("README.md"), "../instances/isles"))
        .startsWith("OPTIMAL")
        .contains(" to ");
    assertThat(run(example("README.md"), "../instances/region.dow")).startsWith("INFEASIBLE");
  }

  @Test
  void theBuildersInstanceCanBeSolved() throws Exception {
    String solve =
        "out.print(new Solver(instance, Limits.none(), Options.defaults()).solve().objective().getAsDouble());";
    assertThat(run(program("", example("docs/java.md") + solve))).isEqualTo("937.5");
  }

  @Test
  void theFrameworksExampleReachesItsBound() throws Exception {
    String solve =
        """
    double[] one = {10};
    out.print(new FacilityLocation(one, new double[] {0}, one, new double[] {4}, new double[][] {{2}}, 1).bound().bound());""";
    assertThat(Double.parseDouble(run(program(example("docs/framework.md"), solve))))
        .isCloseTo(18, within(1e-3));
  }

  /** A name with no class belongs to one that its row of the table names. */
  @Test
  void eachNameInTheTableOfCallsIsPublic() throws IOException {
    int names = 0;
    for (String row : Files.readAllLines(Path.of("../docs/java.md"))) {
      if (row.startsWith("## ")) {
        break;
      }
      List<String[]> calls =
          Pattern.compile("`([\\w.]+)(\\(\\))?`")
              .matcher(row.startsWith("| ") ? row : "")
              .results()
              .map(found -> found.group(1).split("\\."))
              .toList();
      List<Class<?>> named = calls.stream().flatMap(call -> publicClass(call[0]).stream()).toList();
      for (String[] call : calls) {
        String last = call[call.length - 1];
        List<Class<?>> owners =
            call.length > 1 ? publicClass(call[call.length - 2]).stream().toList() : named;
        assertThat(
                publicClass(last).isPresent()
                    || owners.stream()
                        .flatMap(owner -> Arrays.stream(owner.getMethods()))
                        .anyMatch(method -> method.getName().equals(last)))
            .as(String.join(".", call))
            .isTrue();
        names++;
      }
    }
    assertThat(names).isGreaterThan(60);
  }

  private static Optional<Class<?>> publicClass(String name) {
    for (String home : PACKAGES) {
      try {
        return Optional.<Class<?>>of(Class.forName(home + "." + name))
            .filter(found -> Modifier.isPublic(found.getModifiers()));
      } catch (ClassNotFoundException e) {
        // It may be in the next package.
      }
    }
    return Optional.empty();
  }
}

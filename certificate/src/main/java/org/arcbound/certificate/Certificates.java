package org.arcbound.certificate;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipException;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/** Checks the certificates that {@code arcbound solve --certificate} writes. */
public final class Certificates {
  private static final byte[] SIGNATURE =
      "ARCBOUND CERTIFICATE\n".getBytes(StandardCharsets.US_ASCII);

  /** The newest. Format 1 is the same with one writer. */
  private static final int FORMAT = 2;

  /** The features of an instance that {@link Problem} states. The others are refused. */
  private static final Set<String> KNOWN =
      Set.of("two_way", "one_of", "unserved_cost", "max_units", "fails_with");

  private record Answer(double bound, double gap) implements CertifiedBound {}

  private Certificates() {}

  /**
   * Returns what a file proves about an instance under some limits. It takes about half the heap at
   * most.
   *
   * @throws CertificateException if the file is no certificate of this instance, is damaged or is
   *     too large
   * @throws IOException if it cannot be read
   */
  public static CertifiedBound check(Instance instance, Limits limits, Path file)
      throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return check(instance, limits, in, Runtime.getRuntime().maxMemory() / 2);
    }
  }

  /** Does so for a stream, in about so many bytes of memory beside the instance's. */
  public static CertifiedBound check(Instance instance, Limits limits, InputStream in, long memory)
      throws IOException {
    List<String> unknown = new ArrayList<>(instance.features());
    unknown.removeAll(KNOWN);
    limits.maxChanges().ifPresent(most -> unknown.add("a limit on changes"));
    if (!unknown.isEmpty()) {
      throw new CertificateException("no certificate covers " + String.join(" and ", unknown));
    }
    if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
      throw new CertificateException("it is not a certificate");
    }
    int format = in.read();
    if (format < 1 || format > FORMAT) {
      throw new CertificateException(
          "certificate format %s is unknown: this version of Arcbound reads up to format %s"
              .formatted(format, FORMAT));
    }
    try (Input input = new Input(in)) {
      double gap = input.nonNegative();
      Allowance allowance = new Allowance(memory);
      Problem problem = new Problem(instance, limits, input, allowance);
      return new Answer(new Proof(problem, input, allowance).check(), gap);
    } catch (EOFException e) {
      throw new CertificateException("it is damaged: it ends too soon");
    } catch (ZipException e) {
      throw new CertificateException("it is damaged: it does not unpack");
    } catch (ArithmeticException e) {
      throw new CertificateException("it is damaged: a number in it is too large");
    }
  }
}

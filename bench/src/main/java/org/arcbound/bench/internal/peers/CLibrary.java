package org.arcbound.bench.internal.peers;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.arcbound.routing.internal.exact.OrTools;
import org.jspecify.annotations.Nullable;

/** Calls C functions in one of the libraries that OR-Tools has loaded. */
final class CLibrary {
  /** The solvers' own stand-ins for infinity are at least this large. */
  private static final double INFINITY = 1e20;

  private final NativeLibrary library;

  CLibrary(String name, String linuxVersion) {
    OrTools.load();
    if (Platform.isLinux()) {
      library = NativeLibrary.getInstance("lib" + name + ".so." + linuxVersion);
    } else {
      library = Platform.isMac() ? NativeLibrary.getProcess() : NativeLibrary.getInstance(name);
    }
  }

  void call(String function, Object... arguments) {
    library.getFunction(function).invokeVoid(arguments);
  }

  int integer(String function, Object... arguments) {
    return library.getFunction(function).invokeInt(arguments);
  }

  double real(String function, Object... arguments) {
    return library.getFunction(function).invokeDouble(arguments);
  }

  String text(String function) {
    return pointer(function).getString(0);
  }

  @Nullable Pointer optionalPointer(String function, Object... arguments) {
    return library.getFunction(function).invokePointer(arguments);
  }

  Pointer pointer(String function, Object... arguments) {
    Pointer result = optionalPointer(function, arguments);
    if (result == null) {
      throw new IllegalStateException(function + " returned nothing");
    }
    return result;
  }

  /** Calls a function that must return a code from {@code least} to {@code most}. */
  void expect(int least, int most, String function, Object... arguments) {
    int code = integer(function, arguments);
    if (code < least || code > most) {
      throw new IllegalStateException(function + " returned " + code);
    }
  }

  static @Nullable Double finite(double value) {
    return Math.abs(value) < INFINITY ? value : null;
  }

  static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}

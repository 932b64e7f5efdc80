package org.longshot.desmoj.internal.memory;

import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.DataInput;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.ref.Reference;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.Channel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Currency;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Scanner;
import java.util.TimeZone;
import java.util.Timer;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.RandomStream;

/** What the objects of a class mean for saving a model's state. */
public enum Nature {
  /** Its fields are state. */
  STATE,
  /** It never changes, or its changes do not steer a model. */
  INERT,
  /** What is written to it leaves the model for good. */
  OUTPUT,
  /** A file or stream whose position cannot be put back. */
  INPUT,
  /** It changes behind the model's back: a thread, a socket, a map that the collector empties. */
  UNSAVEABLE;

  private static final List<Class<?>> INERT_TYPES =
      List.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          Class.class,
          ClassLoader.class,
          Module.class,
          Package.class,
          Enum.class,
          Throwable.class,
          StackTraceElement.class,
          ThreadGroup.class,
          ThreadLocal.class,
          Reference.class,
          Locale.class,
          TimeZone.class,
          Currency.class,
          UUID.class,
          Pattern.class,
          ResourceBundle.class,
          RandomGenerator.class,
          File.class,
          Path.class,
          Charset.class);
  private static final List<String> INERT_PACKAGES =
      List.of(
          "java.math.",
          "java.time.",
          "java.text.",
          "java.net.",
          "java.security.",
          "java.lang.ref.",
          "java.lang.reflect.",
          "java.lang.invoke.",
          "java.util.logging.",
          "java.util.stream.",
          "java.awt.Color",
          "java.awt.Font",
          "javax.",
          "sun.",
          "jdk.",
          "com.sun.");
  private static final List<Class<?>> MEMORY_OUTPUTS =
      List.of(StringWriter.class, CharArrayWriter.class, ByteArrayOutputStream.class);
  private static final List<Class<?>> OUTPUTS =
      List.of(OutputStream.class, Writer.class, Formatter.class);
  private static final List<Class<?>> INPUTS =
      List.of(InputStream.class, Reader.class, Scanner.class, DataInput.class, Channel.class);
  private static final List<Class<?>> UNSAVEABLES =
      List.of(
          Thread.class,
          Executor.class,
          Timer.class,
          Process.class,
          Socket.class,
          ServerSocket.class,
          DatagramSocket.class,
          WeakHashMap.class);

  static Nature of(Class<?> type) {
    if (Law.class.isAssignableFrom(type) || type == RandomStream.class) {
      return INERT;
    }
    if (!Layout.inJdk(type)) {
      return isAny(type, List.of(Thread.class, ClassLoader.class, Reference.class)) ? INERT : STATE;
    }
    if (type.isArray() || MEMORY_OUTPUTS.contains(type)) {
      return STATE;
    }
    if (isAny(type, UNSAVEABLES)) {
      return UNSAVEABLE;
    }
    if (isAny(type, INPUTS)) {
      return INPUT;
    }
    if (isAny(type, OUTPUTS)) {
      return OUTPUT;
    }
    boolean inert =
        isAny(type, INERT_TYPES) || INERT_PACKAGES.stream().anyMatch(type.getName()::startsWith);
    return inert ? INERT : STATE;
  }

  private static boolean isAny(Class<?> type, List<Class<?>> kinds) {
    return kinds.stream().anyMatch(kind -> kind.isAssignableFrom(type));
  }
}

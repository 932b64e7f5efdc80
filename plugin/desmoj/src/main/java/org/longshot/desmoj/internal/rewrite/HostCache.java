package org.longshot.desmoj.internal.rewrite;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The host's rewritten classes, kept in a file from one run to the next, and the numbers of classes
 * and sample sites that their code holds. Rewriting them is a third of a short study's time.
 *
 * <p>The launcher names a folder that belongs to one build of Longshot, and each host and JDK has a
 * file in it. A file that is damaged, or cannot be written, only makes the start slower.
 */
final class HostCache {
  private static final String FOLDER_PROPERTY = "longshot.cache";

  private final Map<String, Kept> kept = new ConcurrentHashMap<>();
  private final Map<String, Integer> classNumbers = new HashMap<>();
  private @Nullable Path file;
  private int sites;

  /** A cache in this file, or with null one that keeps nothing. */
  HostCache(@Nullable Path file) {
    this.file = file;
    try {
      if (file != null && Files.exists(file)) {
        read(Files.readAllBytes(file));
      }
    } catch (IOException e) {
      this.file = null;
    }
  }

  /** The cache for a pool's host, in the folder that the launcher has named. */
  static HostCache of(ClassPool pool) {
    String folder = System.getProperty(FOLDER_PROPERTY);
    URL mark = folder == null ? null : pool.resource(Code.SIMULATOR + "Model.class");
    try {
      if (mark != null && mark.openConnection() instanceof JarURLConnection jar) {
        String host = fingerprint(Path.of(jar.getJarFileURL().toURI()));
        return new HostCache(Path.of(folder, host + "-" + Runtime.version()));
      }
      return new HostCache(null);
    } catch (IOException | URISyntaxException e) {
      return new HostCache(null);
    }
  }

  /** A class as it was rewritten before, if the present model would not change it. */
  byte @Nullable [] find(String name, Inquiry model) {
    Kept found = kept.get(name);
    return found != null && model.deniesAll(found.questions()) ? found.bytes() : null;
  }

  /** Whether it is worth offering classes to {@link #keep}. */
  synchronized boolean keeps() {
    return file != null;
  }

  /** Keeps a rewritten class, unless the present model has had a say in it. */
  synchronized void keep(String name, byte[] bytes, Inquiry inquiry) {
    String questions = inquiry.questions();
    Path target = file;
    if (target != null && inquiry.deniesAll(questions)) {
      kept.put(name, new Kept(bytes, questions));
      Path draft = Path.of(target + "." + ProcessHandle.current().pid() + "." + hashCode());
      try {
        Files.move(Files.write(draft, contents()), target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        file = null;
      }
    }
  }

  /** The number under which {@code Statics} knows a class. */
  synchronized int classNumber(String name) {
    return classNumbers.computeIfAbsent(name, key -> classNumbers.size());
  }

  /** A number for {@code Draws} that no other place in the code has. */
  synchronized int nextSite() {
    return sites++;
  }

  private byte[] contents() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(sites);
    out.writeInt(classNumbers.size());
    for (Map.Entry<String, Integer> numbered : classNumbers.entrySet()) {
      put(out, numbered.getKey().getBytes(StandardCharsets.UTF_8));
      out.writeInt(numbered.getValue());
    }
    out.writeInt(kept.size());
    for (Map.Entry<String, Kept> entry : kept.entrySet()) {
      put(out, entry.getKey().getBytes(StandardCharsets.UTF_8));
      put(out, entry.getValue().bytes());
      put(out, entry.getValue().questions().getBytes(StandardCharsets.UTF_8));
    }
    out.writeLong(checksum(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  private void read(byte[] contents) {
    ByteBuffer in = ByteBuffer.wrap(contents);
    int length = contents.length - Long.BYTES;
    if (length <= 0 || in.getLong(length) != checksum(contents, length)) {
      return;
    }
    sites = in.getInt();
    for (int left = in.getInt(); left > 0; left--) {
      classNumbers.put(text(in), in.getInt());
    }
    for (int left = in.getInt(); left > 0; left--) {
      kept.put(text(in), new Kept(take(in), text(in)));
    }
  }

  private static void put(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] take(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  private static String text(ByteBuffer in) {
    return new String(take(in), StandardCharsets.UTF_8);
  }

  private static String fingerprint(Path jar) throws IOException {
    CRC32 sum = new CRC32();
    try (FileChannel in = FileChannel.open(jar)) {
      for (ByteBuffer piece = ByteBuffer.allocateDirect(1 << 18); in.read(piece.clear()) >= 0; ) {
        sum.update(piece.flip());
      }
      return in.size() + "-" + sum.getValue();
    }
  }

  private static long checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return sum.getValue();
  }

  private record Kept(byte[] bytes, String questions) {}
}

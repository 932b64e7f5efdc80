package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URI;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.FileHandler;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.prefs.Preferences;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import javax.imageio.stream.FileCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;

/**
 * A model with one named way of using files, in a folder that holds {@code results.csv}. It throws
 * if a file is not as it would be without Longshot.
 */
public final class Clerk extends Ticking {
  public static final String EARLIER = "earlier results\n";

  private final String habit;
  private final File folder;
  private final File results;
  private BufferedWriter writer;
  private PrintStream printer;
  private RandomAccessFile records;
  private MappedByteBuffer mapped;
  private OutputStream packed;
  private BufferedReader input;
  private String written = "";

  public Clerk(String habit, String folder) {
    this.habit = habit;
    this.folder = new File(folder);
    this.results = new File(folder, "results.csv");
  }

  @Override
  public void init() {
    super.init();
    try {
      open();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private void open() throws Exception {
    switch (habit) {
      case "whole API", "whole API on own files" -> {
        List<String> expected = Files.readAllLines(results.toPath());
        boolean own = habit.endsWith("own files");
        List<String> found = FileApi.callAll(path(own ? "own" : "given"), own);
        List<String> wrong = found.stream().filter(line -> !expected.contains(line)).toList();
        expect(
            List.of(),
            wrong.stream().map(w -> "\n" + w + "\n" + expected.get(found.indexOf(w))).toList());
      }
      case "fresh start" -> {
        expect(true, results.delete());
        expect(true, new File(folder, "out/today").mkdirs());
        Files.writeString(results.toPath(), "header", StandardOpenOption.CREATE_NEW);
        expect("header", Files.readString(results.toPath()));
      }
      case "open writers" -> {
        writer = new BufferedWriter(new FileWriter(results, true));
        printer = new PrintStream(new BufferedOutputStream(new FileOutputStream(file("log"))));
      }
      case "records" -> records = new RandomAccessFile(file("records"), "rw");
      case "mapped" -> {
        try (RandomAccessFile file = new RandomAccessFile(results, "rw")) {
          mapped = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 100, 8);
        }
      }
      case "packed", "packed and read" ->
          packed = new GZIPOutputStream(new FileOutputStream(results));
      case "reads on" -> input = new BufferedReader(new FileReader(results));
      default -> {}
    }
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    try {
      if (habit.equals("fresh start")) {
        Files.createFile(path("out/today/run"));
      } else if (habit.equals("reads on")) {
        input.readLine();
      }
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  protected void tick() throws Exception {
    String digit = String.valueOf((int) (Math.random() * 10));
    written += habit.startsWith("flood") ? "" : digit;
    switch (habit) {
      case "open writers" -> keepLogs(digit);
      case "records" -> {
        records.writeBytes(digit);
        expect(written, Files.readString(path("records")));
      }
      case "mapped" -> expect(ticks, mapped.putInt(0, mapped.getInt(0) + 1).getInt(0));
      case "rename" -> {
        expect(ticks == 1 ? EARLIER : written.substring(0, ticks - 1), read(results));
        Path draft = Files.createTempFile(folder.toPath(), "draft", null);
        Files.move(
            Files.writeString(draft, written), results.toPath(), StandardCopyOption.ATOMIC_MOVE);
        expect(List.of("results.csv"), List.of(Objects.requireNonNull(folder.list())));
      }
      case "marker" -> {
        expect(ticks % 2 == 0, file("marker").exists());
        expect(true, ticks % 2 == 0 ? file("marker").delete() : file("marker").mkdir());
      }
      case "indirect" -> indirectly();
      case "subclasses" -> bySubclasses();
      case "documents" -> documents();
      case "archive" -> archive();
      case "logging" -> {
        FileHandler handler = new FileHandler(file("log").getPath(), true);
        handler.setFormatter(new SimpleFormatter());
        Logger.getLogger("clerk").addHandler(handler);
        handler.close();
        expect(true, file("log").exists());
      }
      case "logging in a process" -> new Scribe().activate();
      case "preferences" -> {
        Preferences own = Preferences.userNodeForPackage(Clerk.class);
        expect(ticks - 1, own.getInt("ticks", 0));
        own.putInt("ticks", ticks);
        own.flush();
      }
      case "packed" -> packed.write(new byte[100]);
      default -> overdo();
    }
  }

  private void overdo() throws Exception {
    switch (habit) {
      case "flood", "flood and read" -> {
        Files.write(results.toPath(), new byte[50_000], StandardOpenOption.APPEND);
        expect(EARLIER.length() + 50_000L * ticks, results.length());
        note(habit.endsWith("read") ? Files.readAllBytes(results.toPath()).length : 0);
      }
      case "flood of files", "flood of files and list" -> {
        for (int i = 0; i < 60; i++) {
          Files.write(path(ticks + "-" + i), new byte[3_000]);
        }
        note(habit.endsWith("list") ? folder.list() == null : "");
      }
      case "packed and read" -> {
        packed.write(new byte[100]);
        note(results.length());
      }
      case "unknown call" ->
          new FileCacheImageOutputStream(OutputStream.nullOutputStream(), folder).close();
      case "stale read" -> {
        Files.writeString(results.toPath(), "changed");
        new ZipFile(results).close();
      }
      default -> {}
    }
  }

  private void keepLogs(String digit) throws IOException {
    if (ticks <= 12) {
      writer.write(digit);
      printer.print(digit);
    }
    if (ticks == 12) {
      writer.close();
      printer.close();
    } else if (ticks < 12 && ticks % 3 == 0) {
      writer.flush();
      printer.flush();
    }
    String flushed = written.substring(0, Math.min(12, ticks - ticks % 3));
    expect(EARLIER + flushed, read(results));
    expect(flushed, read(file("log")));
  }

  private void indirectly() throws Exception {
    List<File> files = Stream.of("a", "b", "c", "d", "e").map(this::file).toList();
    files.forEach(File::mkdir);
    MethodType asks = MethodType.methodType(boolean.class);
    try {
      expect(true, File.class.getMethod("delete").invoke(files.get(0)));
      expect(true, MethodHandles.lookup().bind(files.get(1), "delete", asks).invoke());
      expect(
          true,
          MethodHandles.lookup().findVirtual(File.class, "delete", asks).invoke(files.get(2)));
      MethodHandles.lookup()
          .unreflectConstructor(FileWriter.class.getConstructor(File.class))
          .invoke(results);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
    FileSystemProvider.installedProviders().get(0).delete(files.get(3).toPath());
    Files.delete(FileSystems.getDefault().getPath(files.get(4).getPath()));
    expect(List.of(), files.stream().filter(File::exists).toList());
    expect(0L, results.length());
    results.deleteOnExit();
    FileHandler.class.getConstructor(String.class).newInstance(file("log").getPath()).close();
  }

  private void bySubclasses() throws IOException {
    try (FileWriter loud =
        new FileWriter(results) {
          @Override
          public void write(String text) throws IOException {
            super.write(text + "!");
          }
        }) {
      loud.write(written);
    }
    expect(written + "!", read(results));
    File own =
        new File(results.getPath()) {
          private static final long serialVersionUID = 1L;

          @Override
          public boolean delete() {
            return !super.delete();
          }
        };
    expect(false, own.delete());
    expect(false, results.exists());
  }

  private void documents() throws Exception {
    TransformerFactory.newInstance()
        .newTransformer()
        .transform(
            new StreamSource(new StringReader("<a>" + written + "</a>")),
            ticks % 2 == 0 ? new StreamResult(results) : new StreamResult(results.getPath()));
    expect(
        written,
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(results)
            .getDocumentElement()
            .getTextContent());
    ImageIO.write(new BufferedImage(ticks, 1, BufferedImage.TYPE_INT_RGB), "bmp", file("plot"));
    expect(ticks, ImageIO.read(file("plot").toURI().toURL()).getWidth());
  }

  private void archive() throws IOException {
    URI address = URI.create("jar:" + path("all.zip").toUri());
    try (FileSystem zip = FileSystems.newFileSystem(address, Map.of("create", "true"))) {
      Files.writeString(Path.of(URI.create(address + "!/" + ticks)), written);
      Files.copy(results.toPath(), zip.getPath("copy"), StandardCopyOption.REPLACE_EXISTING);
    }
    try (FileSystem zip = FileSystems.newFileSystem(path("all.zip"));
        Stream<Path> entries = Files.list(zip.getPath("/"))) {
      expect(ticks + 1L, entries.count());
      expect(written, Files.readString(zip.getPath("" + ticks)));
    }
  }

  private static String read(File file) throws IOException {
    try (FileReader reader = new FileReader(file)) {
      char[] text = new char[4096];
      return new String(text, 0, Math.max(0, reader.read(text)));
    }
  }

  private File file(String name) {
    return new File(folder, name);
  }

  private Path path(String name) {
    return file(name).toPath();
  }

  private final class Scribe extends SimProcess {
    Scribe() {
      super(Clerk.this, "scribe", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      try (FileWriter note = new FileWriter(ticks % 2 == 0 ? results : file("odd"))) {
        FileHandler handler = new FileHandler(ticks % 2 == 0 ? folder + "/%g" : folder + "/%u");
        hold(new TimeSpan(0));
        note.write("done");
        handler.close();
      } catch (IOException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static void expect(Object expected, Object found) {
    if (!expected.equals(found)) {
      throw new IllegalStateException("expected " + expected + " but found " + found);
    }
  }
}

package org.longshot.desmoj.models;

import java.awt.RenderingHints;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.security.MessageDigest;
import java.text.DecimalFormat;
import java.text.StringCharacterIterator;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.Formatter;
import java.util.GregorianCalendar;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.PrimitiveIterator;
import java.util.Properties;
import java.util.Spliterator;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import javax.swing.DefaultListModel;
import javax.swing.table.DefaultTableModel;
import javax.swing.text.PlainDocument;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;

/** Counts its ticks in objects of the JDK as well, and throws if one of them has lost count. */
public final class Keepsake extends Ticking {
  public static final String PROPERTY = "keepsake.count";

  private static final Deflater SHARED = new Deflater();

  private final String kind;
  private final List<Callable<Integer>> counters = new ArrayList<>();
  private Stream<Integer> pending = Stream.of(1);

  public Keepsake(String kind) {
    this.kind = kind;
  }

  @Override
  public void init() {
    super.init();
    try {
      switch (kind) {
        case "javax" -> inJavax();
        case "streams" -> inStreams();
        case "output" -> inOutput();
        case "others" -> inOthers();
        case "properties" ->
            counters.add(
                () -> {
                  System.setProperty(PROPERTY, "" + (Integer.getInteger(PROPERTY, 0) + 1));
                  return Integer.valueOf(System.getProperties().getProperty(PROPERTY));
                });
        default -> inUnsaveable();
      }
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    if (kind.equals("set-up")) {
      SHARED.setLevel(1);
    }
  }

  @Override
  protected void tick() throws Exception {
    for (int i = 0; i < counters.size(); i++) {
      int count = counters.get(i).call();
      if (count != ticks) {
        throw new IllegalStateException("counter " + i + " is at " + count + ", not " + ticks);
      }
    }
  }

  private void inJavax() throws Exception {
    DefaultListModel<Integer> list = new DefaultListModel<>();
    DefaultTableModel table = new DefaultTableModel(0, 1);
    DefaultMutableTreeNode tree = new DefaultMutableTreeNode();
    Document document = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
    document.appendChild(document.createElement("all"));
    count(() -> list.addElement(1), list::size);
    count(() -> table.addRow(new Object[] {1}), table::getRowCount);
    count(() -> tree.add(new DefaultMutableTreeNode()), tree::getChildCount);
    count(
        () -> document.getFirstChild().appendChild(document.createElement("one")),
        () -> document.getElementsByTagName("one").getLength());
  }

  private void inStreams() {
    Iterator<Integer> endless = Stream.iterate(0, i -> i + 1).map(i -> i + 1).iterator();
    PrimitiveIterator.OfInt range = IntStream.range(1, 1000).filter(i -> i > 0).iterator();
    List<Integer> numbers = IntStream.range(1, 200).boxed().toList();
    Iterator<Integer> flat = Stream.of(numbers).flatMap(List::stream).iterator();
    Spliterator<Integer> split = numbers.stream().sorted().spliterator();
    int[] latest = {0};
    counters.addAll(List.of(endless::next, range::nextInt, flat::next));
    count(() -> split.tryAdvance(number -> latest[0] = number), () -> latest[0]);
    counters.add(
        () -> {
          int count = pending.findFirst().orElseThrow();
          pending = Stream.of(count).map(i -> i + 1);
          return count;
        });
  }

  private void inOutput() {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream printer = new PrintStream(bytes, true);
    DataOutputStream data = new DataOutputStream(new ByteArrayOutputStream());
    Formatter formatter = new Formatter();
    count(() -> writer.print('x'), () -> text.toString().length());
    StringWriter stored = new StringWriter();
    count(
        () -> new Properties().store(stored, "mark"),
        () -> stored.toString().split("mark").length - 1);
    count(() -> printer.print('x'), bytes::size);
    count(() -> data.writeBytes("x"), data::size);
    count(() -> formatter.format("x"), () -> formatter.toString().length());
  }

  @SuppressWarnings("deprecation") // Older models change a Date in this way.
  private void inOthers() throws Exception {
    ByteBuffer direct = ByteBuffer.allocateDirect(8);
    IntBuffer view = ByteBuffer.allocateDirect(8).asIntBuffer();
    DecimalFormat format = new DecimalFormat("0");
    StringCharacterIterator letters = new StringCharacterIterator("x".repeat(200));
    Date date = new Date(100, 0, 1, 0, 0);
    Calendar calendar = new GregorianCalendar(2000, 0, 1);
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    CRC32 sum = new CRC32();
    count(() -> direct.putInt(0, direct.getInt(0) + 1), () -> direct.getInt(0));
    count(() -> view.put(1, view.get(1) + 1), () -> view.get(1));
    count(
        () -> format.setMinimumIntegerDigits(format.getMinimumIntegerDigits() + 1),
        () -> format.format(0).length() - 1);
    count(letters::next, letters::getIndex);
    count(() -> date.setMinutes(date.getMinutes() + 1), date::getMinutes);
    count(() -> calendar.add(Calendar.YEAR, 1), () -> calendar.get(Calendar.YEAR) - 2000);
    count(
        () -> digest.update((byte) 0),
        () -> {
          byte[] expected = MessageDigest.getInstance("SHA-256").digest(new byte[ticks]);
          return MessageDigest.isEqual(((MessageDigest) digest.clone()).digest(), expected)
              ? ticks
              : -1;
        });
    count(
        () -> sum.update(0),
        () -> {
          CRC32 expected = new CRC32();
          expected.update(new byte[ticks]);
          return sum.getValue() == expected.getValue() ? ticks : -1;
        });
  }

  private void inUnsaveable() {
    PlainDocument document = kind.equals("subclass") ? new Notes() : new PlainDocument();
    Deflater deflater = new Deflater();
    switch (kind) {
      case "document", "subclass" ->
          count(() -> document.insertString(0, "x", null), document::getLength);
      case "table" -> {
        RenderingHints hints = new RenderingHints(null);
        count(() -> hints.put(RenderingHints.KEY_TEXT_LCD_CONTRAST, 100 + ticks), () -> ticks);
      }
      case "native" -> count(() -> deflater.setInput(new byte[1]), () -> ticks);
      case "short-lived" ->
          count(() -> new PlainDocument().insertString(0, "x", null), () -> ticks);
      case "locale" -> count(() -> Locale.setDefault(new Locale("tlh")), () -> ticks);
      case "time zone" ->
          count(() -> TimeZone.setDefault(TimeZone.getTimeZone("GMT+13:17")), () -> ticks);
      case "same time zone" -> count(() -> TimeZone.setDefault(TimeZone.getDefault()), () -> ticks);
      default -> {}
    }
  }

  private void count(Step step, Callable<Integer> count) {
    counters.add(
        () -> {
          step.take();
          return count.call();
        });
  }

  private interface Step {
    void take() throws Exception;
  }

  private static final class Notes extends PlainDocument {
    private static final long serialVersionUID = 1L;
  }
}

package org.longshot.desmoj.models;

import java.awt.Point;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps state in every place that a Java program can, and changes it in every way. */
public final class Hoard extends Ticking {
  private static final List<Integer> SHARED = new ArrayList<>();
  private static long counter;

  private final List<Collection<Integer>> collections =
      List.of(
          new ArrayList<>(),
          new LinkedList<>(),
          new ArrayDeque<>(2),
          new Vector<>(),
          new Stack<>(),
          new HashSet<>(),
          new LinkedHashSet<>(),
          new TreeSet<>(),
          new PriorityQueue<>(),
          new CopyOnWriteArrayList<>(),
          Collections.synchronizedList(new ArrayList<>()),
          new Sack(),
          SHARED);
  private final List<Map<Integer, Integer>> maps =
      List.of(
          new HashMap<>(),
          new LinkedHashMap<>(),
          new LinkedHashMap<>(4, 0.75f, true),
          new TreeMap<>(),
          new Hashtable<>(),
          new ConcurrentHashMap<>(),
          Collections.synchronizedMap(new LinkedHashMap<>(4, 0.75f, true)));
  private final Map<Colour, List<Integer>> groups = new EnumMap<>(Colour.class);
  private final Bag bag = new Sack();
  private final int[][] grid = new int[3][4];
  private final boolean[] flags = new boolean[3];
  private final char[] letters = new char[3];
  private final StringBuilder text = new StringBuilder();
  private final StringWriter writer = new StringWriter();
  private final BitSet bits = new BitSet();
  private final AtomicLong atomic = new AtomicLong();
  private final Point point = new Point();
  private final IntBuffer buffer = IntBuffer.allocate(4);
  private final DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
  private final Map<Token, Integer> byIdentity = new HashMap<>();
  private final IntSupplier closure = counting();
  private Iterator<Integer> cursor = Collections.emptyIterator();
  private BigDecimal money = BigDecimal.ZERO;
  private short small;
  private float single;

  @Override
  protected void tick() throws ReflectiveOperationException {
    for (Collection<Integer> collection : collections) {
      change(collection, pick(40));
    }
    for (Map<Integer, Integer> map : maps) {
      // Multiples of 64 share buckets, until those become trees.
      change(map, pick(2) == 0 ? pick(40) : 64 * pick(20));
    }
    changeTheRest(pick(3));
    note(collections + "" + maps + groups + bag + Arrays.deepToString(grid) + text + writer + bits);
    note(atomic + "" + point + buffer + statistics + byIdentity.values() + money + small + single);
    note(Arrays.toString(flags) + new String(letters) + closure.getAsInt() + counter++);
  }

  private void change(Collection<Integer> collection, int value) {
    switch (pick(12)) {
      case 0 -> collection.remove(value);
      case 1 -> collection.removeIf(element -> element == value);
      case 2 -> List.of(value, value + 1).forEach(collection::add);
      case 3 -> Stream.of(value).collect(Collectors.toCollection(() -> collection));
      case 4, 5 -> {
        if (collection instanceof List<Integer> list && list.size() > 2) {
          change(list, value);
        }
      }
      case 6, 7 -> {
        if (collection instanceof Deque<Integer> deque) {
          deque.addFirst(value);
          note(pick(2) == 0 ? deque.pollLast() : deque.remove());
        }
      }
      default -> collection.add(value);
    }
  }

  private void change(List<Integer> list, int value) {
    switch (pick(8)) {
      case 0 -> list.set(1, value);
      case 1 -> list.add(pick(2) == 0 ? 1 : list.size(), value);
      case 2 -> list.remove(1);
      case 3 -> Collections.sort(list);
      case 4 -> Collections.shuffle(list);
      case 5 -> list.subList(0, 2).clear();
      case 6 -> list.remove(list.get(0));
      default -> list.replaceAll(element -> element + 1);
    }
  }

  private void change(Map<Integer, Integer> map, int key) {
    switch (pick(9)) {
      case 0 -> map.remove(key);
      case 1 -> map.merge(key, 1, Integer::sum);
      case 2 -> map.computeIfAbsent(key, absent -> ticks);
      case 3 -> note(map.getOrDefault(key, -1));
      case 4 -> map.entrySet().stream().findFirst().ifPresent(entry -> entry.setValue(key));
      case 5 -> {
        Iterator<Integer> keys = map.keySet().iterator();
        if (keys.hasNext() && keys.next() % 2 == 0) {
          keys.remove();
        }
      }
      default -> map.put(key, ticks);
    }
  }

  private void changeTheRest(int choice) throws ReflectiveOperationException {
    Colour colour = Colour.values()[choice];
    groups.computeIfAbsent(colour, absent -> new ArrayList<>()).add(colour.uses++);
    if (pick(9) == 0) {
      groups.values().forEach(List::clear);
      Arrays.fill(grid[choice], ticks);
      text.setLength(0);
      bag.clear();
    }
    ((Sack) bag).add(choice);
    ((Sack) bag).weight += choice;
    note(((Sack) bag).weight);
    grid[choice][pick(4)]++;
    System.arraycopy(grid[choice], 0, grid[pick(3)], 1, 2);
    flags[choice] ^= true;
    String.valueOf(ticks).getChars(0, 1, letters, choice);
    text.append(choice);
    writer.write(choice + 'a');
    bits.flip(pick(200));
    atomic.addAndGet(choice);
    point.x += choice;
    point.translate(0, 1);
    buffer.put(choice, ticks).position(choice);
    statistics.accept(choice);
    byIdentity.put(new Token(), ticks);
    money = money.add(BigDecimal.ONE);
    single += 0.5f;
    Hoard.class.getDeclaredField("small").setShort(this, (short) ticks);
    cursor = cursor.hasNext() ? cursor : Stream.of(1, 2, 3).toList().iterator();
    note(cursor.next());
    if (ticks > 20) {
      note(Late.VISITS.add(Late.count++) + " " + Late.VISITS);
    }
  }

  private static int pick(int choices) {
    return (int) (Math.random() * choices);
  }

  private static IntSupplier counting() {
    int[] count = {0};
    return () -> count[0]++;
  }

  private enum Colour {
    RED,
    GREEN,
    BLUE;

    int uses;
  }

  private interface Bag {
    void clear();
  }

  private static final class Token {}

  private static final class Sack extends ArrayList<Integer> implements Bag {
    private static final long serialVersionUID = 1L;

    int weight;
  }

  /** Is initialised in the middle of a run. */
  private static final class Late {
    static final List<Integer> VISITS = new ArrayList<>(List.of(-1));
    static int count = 7;
  }
}

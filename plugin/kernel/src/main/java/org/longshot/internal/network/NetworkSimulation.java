package org.longshot.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Observations;
import org.longshot.internal.sim.Probeable;
import org.longshot.internal.sim.Steerable;

/**
 * One running copy of a network. It moves by a {@link FastPath} if the network has one and has
 * neither been steered since the start nor asked about its {@link Customers}, and otherwise by
 * {@link GeneralDynamics}. Both work on one {@link NetworkState}, so a steering can take over in
 * the middle of a run.
 */
final class NetworkSimulation implements Steerable, Probeable {
  private final IndexedNetwork wiring;
  private final @Nullable FastPath fastPath;
  private final StateOffsets layout;
  private final NetworkState store;
  private final CompiledExpressions observers;
  private final ArrivalCounter watchers = new ArrivalCounter();
  private final Calendar calendar;
  private final ExponentialRace race;
  private final Delays delays;
  private final GeneralDynamics traffic;
  private final Customers customers;
  private final Forecast forecast;
  private final Map<String, Integer> timesLeft;
  private final Map<Watched, Observations> watched = new HashMap<>();
  private final NetworkState.Listener follower = this::restored;
  private final long[] initial;

  /** The steering's notes in the saved states, by depth; those without notes may be missing. */
  private final List<@Nullable Object[]> savedNotes = new ArrayList<>();

  /** The fast path, while it is in use. */
  private @Nullable FastPath fast;

  private RandomStream random = RandomStream.of(0, "unstarted", 0);
  private long events;

  NetworkSimulation(IndexedNetwork wiring, TrafficEquations flows, @Nullable FastPath fastPath) {
    this.wiring = wiring;
    this.fastPath = fastPath;
    layout = new StateOffsets(wiring, fastPath);
    store = new NetworkState(layout.size(layout.firstSlots), layout.copied);
    observers = new CompiledExpressions(wiring.network, layout, store);
    calendar = new Calendar(wiring, layout, store);
    race = new ExponentialRace(wiring, layout, store);
    delays = new Delays(wiring, calendar, race);
    traffic =
        new GeneralDynamics(wiring, layout, store, calendar, race, delays, observers, watchers);
    customers = traffic.customers();
    forecast = new Forecast(wiring, flows, customers);
    timesLeft = TimeLeft.sources(wiring);
    initial = new long[layout.latest];
    for (int node = 0; node < wiring.nodes; node++) {
      initial[StateOffsets.COUNTS + node] = wiring.network.nodes().get(node).initial();
    }
  }

  @Override
  public List<String> quantities() {
    return wiring.network.names();
  }

  @Override
  public DoubleSupplier observe(Expression expression) {
    return expression.names().stream()
            .anyMatch(name -> wiring.series.containsKey(name) || timesLeft.containsKey(name))
        ? expression.bind(this::read)
        : observers.of(expression);
  }

  private DoubleSupplier read(String name) {
    Integer source = timesLeft.get(name);
    if (source != null) {
      return new TimeLeft(this, source);
    }
    NetworkSeries series = wiring.series.get(name);
    if (series == null) {
      return observers.of(new Expression.Name(name));
    }
    customers.want();
    return series.counts() ? () -> customers.count(series) : forecast.of(series);
  }

  @Override
  public DoubleSupplier beforeStart(Expression counter) {
    return counter.bind(name -> () -> 0);
  }

  @Override
  public References watch(String series, Expression condition) {
    if (series.equals(ARRIVALS)) {
      return watchReferences(condition);
    }
    NetworkSeries times = NetworkSeries.times(series, wiring.series);
    return watched.computeIfAbsent(
        new Watched(times, condition),
        unused -> {
          Observations values = new Observations(series, condition, this::read);
          customers.watch(times, values);
          return values;
        });
  }

  @Override
  public List<String> features() {
    return Stream.concat(forecast.ages().keySet().stream(), quantities().stream()).toList();
  }

  @Override
  public DoubleSupplier feature(String name) {
    DoubleSupplier age = forecast.ages().get(name);
    return age == null ? observe(new Expression.Name(name)) : age;
  }

  @Override
  public void start(RandomStream stream) {
    random = stream;
    initial[StateOffsets.FAST] =
        fastPath != null && !delays.steered() && !customers.wanted() ? 1 : 0;
    customers.load(customers.empty());
    load(initial, null);
    if (fast == null) {
      events += traffic.start(stream);
    } else {
      fast.start(store.words, stream);
    }
    watchers.beginInstant();
  }

  @Override
  public boolean advance(double horizon) {

    if (fast == null) {
      int count = traffic.advance(random, horizon);
      events += count;
      return count > 0;
    }
    customers.beginInstant();
    if (fast.advance(store, random, horizon, watchers, observers)) {
      events++;
      return true;
    }
    return false;
  }

  @Override
  public double time() {
    return store.real(StateOffsets.TIME);
  }

  @Override
  public boolean exhausted() {
    return fast == null ? traffic.exhausted() : fast.exhausted(store.words);
  }

  @Override
  public long events() {
    return events;
  }

  @Override
  public void save() {
    if (delays.hasNotes()) {
      while (savedNotes.size() < store.depth()) {
        savedNotes.add(new Object[0]);
      }
      savedNotes.add(delays.notes());
    }
    store.save();
    customers.save();
  }

  @Override
  public void restore() {
    calendar.beginRestore();
    delays.restored();
    store.restore(follower);
    customers.restore();
    if (fast == null) {
      if (layout.small || store.words[StateOffsets.FAST] == 1) {
        followAll();
      }
      if (delays.hasNotes() || !savedNotes.isEmpty()) {
        delays.setNotes(
            savedNotes.size() == store.depth() ? savedNotes.get(store.depth() - 1) : null);
      }
    }
  }

  @Override
  public void discard() {
    store.discard();
    customers.discard();
    if (savedNotes.size() > store.depth()) {
      savedNotes.remove(store.depth());
    }
  }

  @Override
  public void redraw() {
    if (fast == null) {
      delays.redraw(store.integer(layout.latest), random);
    } else {
      fast.redraw(store.words, random);
    }
  }

  @Override
  public State capture() {
    return new Captured(Arrays.copyOf(store.words, ownSize()), delays.notes(), customers.capture());
  }

  @Override
  public void resume(State state) {
    Captured captured = (Captured) state;
    customers.load(captured.customers);
    load(captured.words, captured.notes);
  }

  @Override
  public int stateSize() {
    return ownSize() + customers.size();
  }

  private int ownSize() {
    return fast == null ? layout.size(calendar.used()) : layout.latest;
  }

  @Override
  public References watchReferences(Expression condition) {
    return watchers.watch(condition, observers);
  }

  @Override
  public void observeReferences(Expression quantity, DoubleConsumer sink) {
    watchers.report(observers.of(quantity), sink);
  }

  @Override
  public List<Source> sources() {
    return wiring.sources;
  }

  @Override
  public void steer(@Nullable Steering steering) {
    delays.steer(steering);
    if (steering != null && fast != null) {
      fast = null;
      followAll();
    }
  }

  @Override
  public void forEachUnseen(UnseenDelay visitor) {
    if (fast == null) {
      delays.forEachUnseen(visitor);
    } else {
      fast.forEachDelay(store.words, visitor);
    }
  }

  @Override
  public void tap(@Nullable Tap tap) {
    delays.tap(tap);
  }

  @Override
  public void listPending(Agenda agenda) {
    delays.list(agenda);
  }

  @Override
  public boolean hasten(Agenda agenda, int entry, double delay) {
    return delays.hasten(agenda.get(entry).handle(), delay, random);
  }

  @Override
  public boolean leads() {
    return true;
  }

  @Override
  public void lead(Agenda agenda, int entry, double delay) {
    delays.outlast(delay, random);
    if (entry != NO_CLOCK) {
      delays.force(agenda.get(entry).handle(), delay);
    }
  }

  @Override
  public void redrawAll() {
    delays.redrawAll(random);
  }

  @Override
  public void close() {
    delays.tap(null);
    delays.steer(null);
  }

  private void load(long[] words, @Nullable Object @Nullable [] notes) {
    store.load(words);
    savedNotes.clear();
    delays.restored();
    delays.setNotes(notes);
    observers.reset();
    fast = words[StateOffsets.FAST] == 1 && !delays.steered() ? fastPath : null;
    if (fast == null) {
      followAll();
    }
  }

  /** Brings all that follows from the words up to date. */
  private void followAll() {
    if (fastPath != null && store.words[StateOffsets.FAST] == 1) {
      store.set(StateOffsets.FAST, 0);
      calendar.adoptTime();
      double quiet = store.real(StateOffsets.QUIET) - time();
      fastPath.handOver(
          store.words,
          random,
          (source, value, elapsed, note) ->
              calendar.adopt(source, value, Math.max(0, elapsed - quiet)));
    }
    race.updateAll();
    calendar.rebuild();
  }

  private void restored(int word, long replaced) {
    if (word < layout.latest) {
      int node = word - StateOffsets.COUNTS;
      observers.changed(node, (int) (store.words[word] - replaced));
      if (fast == null) {
        race.update(wiring.serviceSource[node]);
      }
    } else if (word >= layout.slots) {
      calendar.restored(word);
    } else if (word >= layout.clocked) {
      race.restored(word);
    }
  }

  private record Captured(long[] words, @Nullable Object[] notes, long[] customers)
      implements State {}

  private record Watched(NetworkSeries series, Expression condition) {}
}

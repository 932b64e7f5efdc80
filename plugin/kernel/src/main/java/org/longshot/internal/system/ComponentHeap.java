package org.longshot.internal.system;

/** A binary heap of components by key, from which any of them can be removed. */
final class ComponentHeap {
  private final StateWords memory;
  private final int size;
  private final int items;
  private final int keys;

  /** For each component its place, from 1, or 0 if it is absent. */
  private final int places;

  ComponentHeap(StateWords memory, int components) {
    this.memory = memory;
    size = memory.allocate(1);
    items = memory.allocate(components) - 1;
    keys = memory.allocate(components) - 1;
    places = memory.allocate(components);
  }

  int size() {
    return memory.get(size);
  }

  /** The component at a place from 1 to the size; the first has the least key. */
  int item(int place) {
    return memory.get(items + place);
  }

  long key(int place) {
    return memory.word(keys + place);
  }

  /** The place of a component, or 0 if it is absent. */
  int placeOf(int component) {
    return memory.get(places + component);
  }

  /** Changes a key; the caller sees to it that the order stays as it is. */
  void relabel(int place, long key) {
    memory.set(keys + place, key);
  }

  /** Adds a component, or changes its key. */
  void put(int component, long key) {
    int place = placeOf(component);
    settle(place > 0 ? place : memory.add(size, 1), component, key);
  }

  /** Removes a component if it is present. */
  void remove(int component) {
    int place = placeOf(component);
    if (place > 0) {
      memory.set(places + component, 0);
      int last = memory.add(size, -1) + 1;
      if (place < last) {
        settle(place, item(last), key(last));
      }
    }
  }

  private void settle(int start, int component, long key) {
    int place = start;
    while (place > 1 && key < key(place / 2)) {
      write(place, item(place / 2), key(place / 2));
      place /= 2;
    }
    int last = size();
    for (int child = 2 * place; child <= last; child = 2 * place) {
      if (child < last && key(child + 1) < key(child)) {
        child++;
      }
      if (key(child) >= key) {
        break;
      }
      write(place, item(child), key(child));
      place = child;
    }
    write(place, component, key);
  }

  private void write(int place, int component, long key) {
    memory.set(items + place, component);
    memory.set(keys + place, key);
    memory.set(places + component, place);
  }
}

package org.longshot.desmoj.models;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.util.Map;

/** Reads its settings with Gson, one of whose initialisers installs itself in another class. */
public final class Configured extends Ticking {
  private double mean;

  @Override
  public void init() {
    Map<String, Double> means =
        new Gson().fromJson("{\"gap\": 3}", new TypeToken<Map<String, Double>>() {}.getType());
    mean = means.get("gap");
    gap = exponential("gap", mean);
    note(Math.random());
  }

  @Override
  protected void tick() {
    Map<Integer, Double> shares =
        new Gson().fromJson("{\"7\": 2}", new TypeToken<Map<Integer, Double>>() {}.getType());
    mean *= shares.get(7);
  }
}

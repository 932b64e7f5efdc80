package org.longshot.desmoj.internal.runtime.files;

import java.util.Map;
import java.util.TreeMap;
import java.util.prefs.AbstractPreferences;
import java.util.prefs.Preferences;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.runtime.Hazards;
import org.longshot.desmoj.internal.runtime.Replaces;
import org.longshot.desmoj.internal.runtime.Surroundings;

/** Preferences in memory. The JDK's own create files even when they are only read. */
public final class OverlayPreferences extends AbstractPreferences {
  private final Map<String, String> values = new TreeMap<>();
  private final boolean ofUser;

  private OverlayPreferences(@Nullable OverlayPreferences parent, String name, boolean ofUser) {
    super(parent, name);
    this.ofUser = ofUser;
  }

  @Replaces(Preferences.class)
  public static Preferences userRoot() {
    return root(true);
  }

  @Replaces(Preferences.class)
  public static Preferences systemRoot() {
    return root(false);
  }

  @Replaces(Preferences.class)
  public static Preferences userNodeForPackage(Class<?> type) {
    return userRoot().node("/" + type.getPackageName().replace('.', '/'));
  }

  @Replaces(Preferences.class)
  public static Preferences systemNodeForPackage(Class<?> type) {
    return systemRoot().node("/" + type.getPackageName().replace('.', '/'));
  }

  private static Preferences root(boolean ofUser) {
    Hazards.warn(
        "The model uses java.util.prefs. During a study it gets empty preferences of its own, so"
            + " it reads the defaults and not the values that you have stored.");
    return Surroundings.forChange()
        .toChange(
            ofUser ? "user preferences" : "system preferences",
            Preferences.class,
            () -> new OverlayPreferences(null, "", ofUser));
  }

  @Override
  public boolean isUserNode() {
    return ofUser;
  }

  @Override
  protected void putSpi(String key, String value) {
    values.put(key, value);
  }

  @Override
  protected @Nullable String getSpi(String key) {
    return values.get(key);
  }

  @Override
  protected void removeSpi(String key) {
    values.remove(key);
  }

  @Override
  protected void removeNodeSpi() {
    values.clear();
  }

  @Override
  protected String[] keysSpi() {
    return values.keySet().toArray(String[]::new);
  }

  @Override
  protected String[] childrenNamesSpi() {
    return new String[0];
  }

  @Override
  protected AbstractPreferences childSpi(String name) {
    return new OverlayPreferences(this, name, ofUser);
  }

  @Override
  protected void syncSpi() {}

  @Override
  protected void flushSpi() {}
}

package desmoj.standin;

import desmoj.core.report.Reporter;
import desmoj.core.simulator.Reportable;
import java.util.Arrays;

/** One row of a report: an object's name, its number of observations and further named figures. */
public final class Figures extends Reporter {
  /** Takes titles and values in turn. */
  public Figures(Reportable source, String heading, Object... titlesAndValues) {
    super(source);
    groupHeading = heading;
    numColumns = 2 + titlesAndValues.length / 2;
    columns = Arrays.copyOf(new String[] {"Title", "Obs"}, numColumns);
    entries =
        Arrays.copyOf(new String[] {source.getName(), "" + source.getObservations()}, numColumns);
    for (int i = 2; i < numColumns; i++) {
      columns[i] = titlesAndValues[2 * i - 4].toString();
      entries[i] = titlesAndValues[2 * i - 3].toString();
    }
  }

  @Override
  public String[] getEntries() {
    return entries.clone();
  }
}

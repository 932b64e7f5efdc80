package desmoj.core.report;

import desmoj.core.simulator.Model;
import desmoj.core.simulator.Reportable;

/** Supplies the row that one object adds to the report. */
public abstract class Reporter {
  protected int groupID;
  protected String[] columns = {};
  protected String[] entries = {};
  protected String groupHeading = "";
  protected Reportable source;
  protected int numColumns;

  public Reporter(Reportable source) {
    this.source = source;
  }

  public abstract String[] getEntries();

  public String[] getColumnTitles() {
    return columns.clone();
  }

  public int getGroupID() {
    return groupID;
  }

  public String getHeading() {
    return groupHeading;
  }

  public Model getModel() {
    return source.getModel();
  }

  public Reportable getReportable() {
    return source;
  }

  public int numColumns() {
    return numColumns;
  }
}

package desmoj.core.simulator;

import desmoj.core.dist.Distribution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simulation model: {@link #init} builds its parts and {@link #doInitialSchedules} sets it going.
 */
public abstract class Model extends Reportable {
  private final List<Reportable> reportables = new ArrayList<>();
  private final NameCatalog names;
  private @Nullable Experiment experiment;
  private long entityCount;

  public Model(@Nullable Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    names = owner == null ? new NameCatalog() : owner.names;
  }

  public abstract String description();

  public abstract void init();

  public abstract void doInitialSchedules();

  public void connectToExperiment(Experiment target) {
    if (given(target)
        && unless(isSubModel(), "connect", "it is a submodel")
        && unless(isConnected() || target.isConnected(), "connect", "one is connected already")) {
      target.connect(this);
      experiment = target;
      subModels().forEach(part -> part.experiment = target);
      registerDistributions(target);
      initialise();
      reset();
    }
  }

  public @Nullable Experiment getExperiment() {
    return isMainModel() ? experiment : getModel().getExperiment();
  }

  /** As in DESMO-J, false for a submodel that is made later, or that belongs to a submodel. */
  public boolean isConnected() {
    return experiment != null;
  }

  public boolean isMainModel() {
    return getModel() == this;
  }

  public boolean isSubModel() {
    return !isMainModel();
  }

  public boolean hasSubModels() {
    return !subModels().isEmpty();
  }

  public List<Reportable> getReportables() {
    return new ArrayList<>(reportables);
  }

  public void register(Reportable part) {
    if (part != null) {
      reportables.add(part);
    }
  }

  @Override
  public void reset() {
    super.reset();
    for (Reportable part : getReportables()) {
      part.reset();
    }
  }

  void scheduleAll() {
    doInitialSchedules();
    for (Model part : subModels()) {
      part.scheduleAll();
    }
  }

  String numbered(String name) {
    return names.numbered(name);
  }

  long nextEntityNumber() {
    return ++entityCount;
  }

  @Nullable TimeInstant timeIfConnected() {
    return getExperiment() == null ? null : presentTime();
  }

  private void registerDistributions(Experiment target) {
    for (Reportable part : reportables) {
      if (part instanceof Model model) {
        model.registerDistributions(target);
      } else if (part instanceof Distribution distribution) {
        target.getDistributionManager().register(distribution);
      }
    }
  }

  private void initialise() {
    init();
    for (Model part : subModels()) {
      part.initialise();
    }
  }

  private List<Model> subModels() {
    List<Model> models = new ArrayList<>();
    for (Reportable part : reportables) {
      if (part instanceof Model model) {
        models.add(model);
      }
    }
    return models;
  }
}

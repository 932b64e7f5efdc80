package desmoj.core.report;

/** Takes the messages of an experiment. */
public interface MessageReceiver {
  void receive(Message message);

  void receive(Reporter reporter);
}

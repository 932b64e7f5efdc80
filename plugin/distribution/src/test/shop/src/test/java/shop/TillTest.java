package shop;

import static org.longshot.desmoj.Longshot.atLeast;

import org.junit.jupiter.api.Test;
import org.longshot.Result;
import org.longshot.desmoj.Longshot;
import org.longshot.validation.Gates;

class TillTest {
  /** The till is full for about 0.75 / 4^room of the time: 1.7e-10 at 16, and 7e-7 at 10. */
  @Test
  void theTillIsAlmostNeverFull() {
    int room = Integer.getInteger("room", 16);
    Result result =
        Longshot.study(() -> new Till(room)).steadyState(till -> till.waiting, atLeast(room)).run();
    Gates.assertBelow(1e-9, 0.99, result);
  }
}

package org.longshot.study.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.study.internal.checkpoint.Fingerprint;

/** What the reader of Galileo files takes, and how it refuses the rest. */
class GalileoFileTest {
  private static final String WITHIN = "within, time: 1";

  @TempDir Path folder;

  private LoadedStudy read(String tree) {
    return LoadedStudy.read(Trees.study(folder, tree, WITHIN), null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "toplevel \"T\";\r\n\"T\" and \"A\" \"B\";\r\n\"A\" lambda=0.5 dorm=0;\r\n\"B\" lambda=2 dorm=0;\r\n",
        "\uFEFF// head\rB LAMBDA = 2.0E0 /* a;\nb */;\rA lambda=.5 cov=1 repl=1;;T AND\tA\n B; TOPLEVEL T;",
        "toplevel “the top”; “the top” vot2 “a/b;c” \"and\"; “a/b;c” lambda=5e-1; \"and\" lambda=2;",
        "toplevel down; down 2of2 failed _failed; failed lambda=0.5; _failed lambda=2 repair=0;",
        "toplevel T; T and A F B; F fdep A C; A lambda=0.5; B lambda=2; C lambda=1;"
      })
  void oneTreeMayBeWrittenInManyWays(String tree) {
    double value = Math.expm1(-0.5) * Math.expm1(-2);
    StudySource study = Trees.study(folder, tree, WITHIN);
    assertThat(Trees.exact(study)).isCloseTo(value, withinPercentage(1e-6));
    Trees.assertEstimates(study, value);
  }

  /** A bar stands for a new line, after {@code toplevel T;} in line 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          T and A|Bb;|A lambda=1;|B lambda=1; # 3 # "Bb" is not defined; did you mean "B"
          T or G;|G and T A;|A lambda=1; # 2 # cycle: T > G > T
          T or A;|A lambda=1;|A lambda=2; # 4 # defined before, in line 3
          T or A|A lambda=1; # 2 # is a ; missing?
          T or A;|A lambda=1 # 3 # no ; at its end
          T or "A;|A lambda=1; # 2 # not closed
          T or A;|/* A lambda=1; # 3 # not closed
          toplevel A; # 2 # given before
          param x;|T lambda=x; # 2 # parameters are not supported
          T rdep A A;|A lambda=1; # 2 # rdep is not supported
          T 2of3 A A;|A lambda=1; # 2 # has 2 inputs
          T vot3 A A;|A lambda=1; # 2 # not 3
          T and;|A lambda=1; # 2 # needs an input
          T pand A A;|A lambda=1; # 2 # repeated
          T or L R;|L wsp A B;|R wsp A B;|A lambda=1;B lambda=1; # 4 # primary A
          T fdep A B;|A lambda=1;B lambda=1; # 2 # no event
          T lambda=1;|F pdep=2 T T; # 3 # probability
          T lambda=1;|I 2insp0 T; # 3 # an inspection takes
          T lambda=-1; # 2 # negative
          T lambda=fast; # 2 # lambda
          T lambda=1e-300; # 2 # outside the range
          T lamda=1; # 2 # did you mean "lambda"
          T lambda=1 cov=0.9; # 2 # cov other than 1
          T lambda=1 phases=1.5; # 2 # whole number
          T dorm=1; # 2 # needs lambda
          T shape=2; # 2 # shape and rate
          T prob=0.1 repair=1; # 2 # failed for good
          T or A B;|F fdep A B;|G fdep B A;|A lambda=1 repair=1;B lambda=1; # 3 # own dependent
          T or B;|S seq A T;|A lambda=1;B shape=2 rate=1; # 3 # must then be exponential
          """)
  void aRefusalNamesItsLineAndCause(String tree, int line, String cause) {
    assertThatThrownBy(() -> read("toplevel T;\n" + tree.replace('|', '\n')))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageStartingWith("t.dft, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void questionsWithoutAnAnswerAreRefused() {
    assertThatThrownBy(() -> read("toplevel T; T and A B; A lambda=1; B lambda=0;"))
        .hasMessageContaining("can never happen");
    for (String logic : List.of("T and A B; M mutex A B;", "T pand A B; S seq B A;")) {
      assertThatThrownBy(() -> read("toplevel T; A lambda=1; B lambda=1;" + logic))
          .hasMessageContaining("no order of failures");
    }
    StudySource longRun = Trees.study(folder, "toplevel T; T lambda=1;", "steady-state");
    assertThatThrownBy(() -> LoadedStudy.read(longRun, null))
        .hasMessageContaining("never repaired");
  }

  @Test
  void choicesOnWhichToolsDifferAreStated() {
    String tree =
        "toplevel T; T pand S C; S wsp A B; F fdep A C; A lambda=1; B lambda=1; C lambda=1;";
    assertThat(read(tree).simulator().warnings())
        .anyMatch(warning -> warning.contains("B is a warm spare without dorm"))
        .anyMatch(warning -> warning.contains("dependents of A"));
  }

  @Tag("slow")
  @Test
  void sizesAreLimited() {
    assertThat(read(chain(1_000)).simulator().details()).containsEntry("gates", 1_000);
    assertThatThrownBy(() -> read(chain(1_001))).hasMessageContaining("more than 1000 gates");
    assertThatThrownBy(() -> read(chain(10_000))).hasMessageContaining("more than 10000 elements");
  }

  @Test
  void aCheckpointNoticesAChangedTree() {
    assertThat(fingerprint("toplevel T; T lambda=1;"))
        .isEqualTo(fingerprint("toplevel T; T lambda=1;"));
    assertThat(fingerprint("toplevel T; T lambda=1;"))
        .isNotEqualTo(fingerprint("toplevel T; T lambda=2;"));
  }

  @Test
  void damagedFilesRunOrAreRefusedWithALine() {
    fuzz(300);
  }

  @Tag("slow")
  @Test
  void manyMoreDamagedFilesDoTheSame() {
    fuzz(3_000);
  }

  private void fuzz(int files) {
    String sound =
        """
        toplevel T ; T or G H K ; G wsp A B ; H pand C G ; K 2of3 A C D ; F pdep = 0.5 C A D ;
        S seq C D ; I 2insp4 A B ; /* note */ A lambda = 1 phases = 2 interval = 1 ;
        B shape = 2 rate = 3 dorm = 0.5 ; C lambda = 2 repair = 1 ; D prob = 0.1 ;
        """;
    List<String> words = List.of(sound.split("\\s+"));
    List<String> others =
        List.of(
            "\"",
            "//",
            "\n",
            "0",
            "-1",
            "1e999",
            "1e-99",
            "NaN",
            "99999999999",
            "vot0",
            "0of0",
            "insp1",
            "insp1e",
            "mutex",
            "por<",
            "csp",
            "fdep",
            "mean",
            "stddev",
            "res",
            "down",
            "é",
            "\"\"");
    Random random = new Random(23);
    int loaded = 0;
    for (int file = 0; file < files; file++) {
      List<String> text = new ArrayList<>(words);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        List<String> pool = random.nextBoolean() ? words : others;
        String word = random.nextInt(8) == 0 ? "" : pool.get(random.nextInt(pool.size()));
        int at = random.nextInt(text.size());
        text.set(at, random.nextInt(4) == 0 ? text.get(at) + " " + word : word);
      }
      loaded += runsOrIsRefused(String.join(" ", text)) ? 1 : 0;
    }
    assertThat(loaded).isBetween(files / 50, files / 2);
  }

  private boolean runsOrIsRefused(String tree) {
    try (LoadedStudy study = read(tree);
        Simulation simulation = study.simulator().open()) {
      simulation.start(RandomStream.of(1, "fuzz", 0));
      for (int step = 0; step < 50 && simulation.advance(100); step++) {
        assertThat(simulation.time()).as(tree).isBetween(0.0, 100.0);
      }
      return true;
    } catch (InvalidStudyException e) {
      assertThat(e.getMessage())
          .as(tree)
          .matches("(?s)t\\.dft, line \\d+: .*|.*can never happen.*");
      return false;
    }
  }

  private Fingerprint fingerprint(String tree) {
    StudySource study = Trees.study(folder, tree, WITHIN);
    return Fingerprint.of(study, "", 1, ModelFiles.of(study, null));
  }

  private static String chain(int gates) {
    return IntStream.range(0, gates)
        .mapToObj(i -> "G" + i + " or G" + (i + 1) + ";")
        .collect(Collectors.joining("\n", "toplevel G0;", "G" + gates + " lambda=1;"));
  }
}

package org.longshot.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Expression.Not;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class ExpressionPropertiesTest {
  @Property(seed = "1", tries = 2000)
  void whatIsPrintedIsReadBackAsTheSameTree(@ForAll("trees") Expression tree) {
    assertThat(Expression.parse(tree.toString())).isEqualTo(tree);
  }

  @Property(seed = "2", tries = 500)
  void aNumberThatIsNotANumberIsNeverHidden(@ForAll("trees") Expression tree) {
    assertThat(Double.isNaN(tree.bind(name -> () -> Double.NaN).getAsDouble()))
        .isEqualTo(!tree.names().isEmpty());
  }

  @Property(seed = "3", tries = 5000)
  void anyTextIsReadOrRefusedWithAPosition(@ForAll("soup") String text) {
    readsOrRefuses(text);
  }

  @Property(seed = "4", tries = 2000)
  void aDamagedFormulaIsReadOrRefusedWithAPosition(
      @ForAll("trees") Expression tree, @ForAll int where, @ForAll("token") String damage) {
    String text = tree.toString();
    int at = Math.floorMod(where, text.length());
    readsOrRefuses(text.substring(0, at) + damage + text.substring(at + 1));
  }

  private static void readsOrRefuses(String text) {
    Expression read;
    try {
      read = Expression.parse(text);
    } catch (InvalidStudyException e) {
      assertThat(e).hasMessageContaining(" at character ");
      return;
    }
    assertThat(Expression.parse(read.toString())).isEqualTo(read);
  }

  /** Trees in which no operator has only constants, since the parser would fold those. */
  @Provide
  Arbitrary<Expression> trees() {
    Arbitrary<Expression> names =
        Arbitraries.oneOf(
                Arbitraries.of("a", "q.size", "x[3]", "not", "Min", "it's", "two words", "1", "é"),
                Arbitraries.strings().ofMaxLength(4))
            .map(Name::new);
    Arbitrary<Expression> constants =
        Arbitraries.of(0.0, 1.0, -1.0, 0.1, -2.5, 1e-300, 1e15, 6.02e23).map(Constant::new);
    return Arbitraries.recursive(
        () -> names,
        inner -> {
          Arbitrary<Expression> other = Arbitraries.oneOf(inner, names, constants);
          Arbitrary<Operator> operators = Arbitraries.of(Operator.class);
          return Arbitraries.oneOf(
              inner.map(Not::new),
              Combinators.combine(operators, inner, other).as(Binary::new),
              Combinators.combine(operators, other, inner).as(Binary::new));
        },
        0,
        5);
  }

  @Provide
  Arbitrary<String> soup() {
    return token().list().ofMaxSize(9).map(tokens -> String.join("", tokens));
  }

  @Provide
  Arbitrary<String> token() {
    String[] pieces =
        "a|b|1|0|.5|e|1e308| | |(|)|,|+|-|*|/|<|=|>|!|'|\"|[|]|.|min(| and | or |not |"
            .split("\\|", -1);
    return Arbitraries.frequencyOf(
        Tuple.of(9, Arbitraries.of(pieces)), Tuple.of(1, Arbitraries.strings().ofMaxLength(2)));
  }
}

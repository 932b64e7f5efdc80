package org.longshot.desmoj.internal.rewrite;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/**
 * All that the passes learn about the model while they rewrite one class. It notes each question,
 * since a class comes out the same for all models that answer every one of them with no.
 */
final class Inquiry {
  private static final char USES = 'u';
  private static final char NAMES = 'n';
  private static final char DECLARES = 'd';
  private static final char SUSPENDS = 's';
  private static final char BRINGS = 'b';

  private final ClassPool pool;
  private final Survey survey;
  private final Set<String> asked = new HashSet<>();

  Inquiry(ClassPool pool, Survey survey) {
    this.pool = pool;
    this.survey = survey;
  }

  /** Whether the model uses a method or field of this name on one of DESMO-J's classes. */
  boolean uses(String method) {
    asked.add(USES + method);
    return survey.uses(method);
  }

  /** Whether the model could reach a member of the host by this name, be it by reflection. */
  boolean names(String member) {
    asked.add(NAMES + member);
    return survey.names(member);
  }

  /** Whether any of the model's classes declares a method of this signature. */
  boolean declares(String name, String descriptor) {
    asked.add(DECLARES + name + descriptor);
    return survey.declares(name + descriptor);
  }

  /** Whether a call may lead to a suspension. */
  boolean maySuspend(String owner, String name, String descriptor) {
    if (survey.saysThatItSuspends(owner, name, descriptor)) {
      return true;
    }
    asked.add(SUSPENDS + name + descriptor);
    return survey.suspendsInModel(owner, name, descriptor);
  }

  /** Notes the libraries that a class builds on, of which the model may bring another version. */
  void noteLibraries(ClassReader reader) {
    for (String mentioned : Survey.mentionedClasses(reader)) {
      if (!ClassPool.inHost(mentioned) && !pool.inJdk(mentioned)) {
        asked.add(BRINGS + mentioned);
      }
    }
  }

  /** The questions so far, one a line. */
  String questions() {
    return String.join("\n", asked);
  }

  /** Whether this model answers all the {@link #questions} of some inquiry with no. */
  boolean deniesAll(String questions) {
    return questions.isEmpty() || Arrays.stream(questions.split("\n")).noneMatch(this::affirms);
  }

  private boolean affirms(String question) {
    String subject = question.substring(1);
    return switch (question.charAt(0)) {
      case USES -> survey.uses(subject);
      case NAMES -> survey.names(subject);
      case DECLARES -> survey.declares(subject);
      case SUSPENDS -> survey.anySuspends(subject);
      default -> pool.modelBrings(subject);
    };
  }
}

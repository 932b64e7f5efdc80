package org.longshot.desmoj.internal.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** Lets a stuck model be aborted: at each turn of a loop, and at each call of its own methods. */
final class Polls {
  private Polls() {}

  static void apply(MethodNode method, boolean inModel) {
    Set<LabelNode> passed = new HashSet<>();
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof LabelNode label) {
        passed.add(label);
      } else if (instruction instanceof JumpInsnNode jump && passed.contains(jump.label)) {
        method.instructions.insertBefore(jump, Code.hook("Pulse", "poll", "()V"));
      }
    }
    if (inModel) {
      method.instructions.insert(Code.hook("Pulse", "poll", "()V"));
    }
  }
}

package roundtable.kernel.shell;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import roundtable.kernel.cell.Safepoint;

/**
 * Makes compiled cells stoppable on every JDK: each call and each backward jump checks for an
 * interrupt.
 */
final class SafepointWeaver extends MethodVisitor {
  private static final int VERSION_OFFSET = 6;

  private final Set<Label> passed = new HashSet<>();

  private SafepointWeaver(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  static byte[] weave(byte[] classFile) {
    // ASM refuses versions newer than itself, though it copies all that we leave alone.
    short version = ByteBuffer.wrap(classFile).getShort(VERSION_OFFSET);
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            return new SafepointWeaver(
                new CallWeaver(super.visitMethod(access, name, descriptor, signature, thrown)));
          }
        };
    try {
      new ClassReader(withVersion(classFile.clone(), (short) Opcodes.V17)).accept(visitor, 0);
      return withVersion(writer.toByteArray(), version);
    } catch (IndexOutOfBoundsException e) {
      // A method at the JVM's size limit has no room for polls.
      return classFile;
    }
  }

  private static byte[] withVersion(byte[] classFile, short version) {
    ByteBuffer.wrap(classFile).putShort(VERSION_OFFSET, version);
    return classFile;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    poll();
  }

  @Override
  public void visitLabel(Label label) {
    passed.add(label);
    super.visitLabel(label);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    pollIfBackward(target);
    super.visitJumpInsn(opcode, target);
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
    pollIfBackward(otherwise, targets);
    super.visitTableSwitchInsn(min, max, otherwise, targets);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
    pollIfBackward(otherwise, targets);
    super.visitLookupSwitchInsn(otherwise, keys, targets);
  }

  private void pollIfBackward(Label target, Label... more) {
    if (passed.contains(target) || Arrays.stream(more).anyMatch(passed::contains)) {
      poll();
    }
  }

  private void poll() {
    super.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(Safepoint.class), "poll", "()V", false);
  }
}

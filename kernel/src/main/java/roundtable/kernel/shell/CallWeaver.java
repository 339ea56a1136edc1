package roundtable.kernel.shell;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.regex.Pattern;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Redirects the few calls in compiled cells that an interrupt has to know of: those that hand work
 * to other threads or wait for it ({@link TaskCalls}), and those that make a scanner ({@link
 * ScannerSource}). Each replacement leaves the operand stack as the call would.
 */
final class CallWeaver extends MethodVisitor {
  private static final String CONCURRENT = "java/util/concurrent/";

  private static final Pattern HANDS_OVER =
      Pattern.compile(
          CONCURRENT
              + "(?:\\w*(?:Executor|Service|Pool)\\.(?:execute|submit|invoke(?:All|Any)|schedule\\w*)"
              + "|Complet\\w+\\.(?:\\w+Async|then\\w+|handle|whenComplete|exceptionally\\w*|allOf|anyOf))");

  private static final Pattern WAITS =
      Pattern.compile(
          "java/lang/Thread\\.join|"
              + CONCURRENT
              + "(?:\\w*(?:Future|Task)\\.(?:get|join)"
              + "|\\w*(?:Executor|Service|Pool)\\.(?:awaitTermination|close))");

  private static final Pattern TAKES_BACK =
      Pattern.compile(CONCURRENT + "\\w*(?:Executor|Service)\\.(?:remove|shutdownNow)");

  private static final Pattern SCANS_STREAM =
      Pattern.compile(
          "java/util/Scanner\\.<init>\\(L(?:java/io/InputStream|java/lang/Readable);.*");

  private static final Handle LINK =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(TaskCalls.class),
          "link",
          MethodType.methodType(
                  CallSite.class,
                  MethodHandles.Lookup.class,
                  String.class,
                  MethodType.class,
                  MethodHandle.class)
              .toMethodDescriptorString(),
          false);

  CallWeaver(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    String method = owner + "." + name;
    String role =
        HANDS_OVER.matcher(method).matches()
            ? "handOver"
            : WAITS.matcher(method).matches()
                ? "await"
                : TAKES_BACK.matcher(method).matches() ? "takeBack" : "";
    if (SCANS_STREAM.matcher(method + descriptor).matches()) {
      String readable = Type.getDescriptor(Readable.class);
      String parameters = descriptor.substring(0, descriptor.length() - 1);
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(ScannerSource.class),
          "of",
          parameters + readable,
          false);
      super.visitMethodInsn(opcode, owner, name, "(" + readable + ")V", false);
    } else if (role.isEmpty() || opcode == Opcodes.INVOKESPECIAL) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    } else {
      boolean isStatic = opcode == Opcodes.INVOKESTATIC;
      int kind =
          isStatic
              ? Opcodes.H_INVOKESTATIC
              : isInterface ? Opcodes.H_INVOKEINTERFACE : Opcodes.H_INVOKEVIRTUAL;
      super.visitInvokeDynamicInsn(
          role,
          isStatic ? descriptor : "(L" + owner + ";" + descriptor.substring(1),
          LINK,
          new Handle(kind, owner, name, descriptor, isInterface));
    }
  }
}

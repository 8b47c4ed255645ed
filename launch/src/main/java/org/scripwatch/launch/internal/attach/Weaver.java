package org.scripwatch.launch.internal.attach;

import java.util.List;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * Has JADE's container call the Java agent, once it has made the services that its profile names.
 * It uses Byte Buddy's lowest layer, since loading its {@code Advice} would add a third of a second
 * to every start.
 */
public final class Weaver extends ClassVisitor {

  private static final String METHOD = "initAdditionalServices";

  private static final String PREMAIN = "org.scripwatch.javaagent.internal.Premain";

  private boolean isWoven;

  private Weaver(ClassVisitor next) {
    super(OpenedClassReader.ASM_API, next);
  }

  /**
   * Changes the container's class file. It loads no class of JADE's, since the JVM is in the middle
   * of one.
   */
  public static byte[] weave(byte[] original, List<String> scenarios) {
    Preloading.start(scenarios.get(scenarios.size() - 1));
    ClassReader reader = OpenedClassReader.of(original);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    Weaver weaver = new Weaver(writer);
    reader.accept(weaver, 0);
    if (!weaver.isWoven) {
      throw new IllegalStateException("this JADE is unlike versions 4.3 to 4.6");
    }
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String type,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, type, signature, exceptions);
    if (!name.equals(METHOD) || !type.matches("\\(L[^;]+Iterator;L[^;]+List;\\)V")) {
      return method;
    }
    isWoven = true;
    return new MethodVisitor(api, method) {
      @Override
      public void visitInsn(int opcode) {
        if (opcode == Opcodes.RETURN) {
          callAgent(method);
        }
        super.visitInsn(opcode);
      }
    };
  }

  /**
   * JADE's loader may not see the agent's class, so this writes what in Java would be {@code
   * Class.forName(PREMAIN, true, systemLoader).newInstance().accept(this, services)}.
   */
  private static void callAgent(MethodVisitor code) {
    code.visitLdcInsn(PREMAIN);
    code.visitInsn(Opcodes.ICONST_1);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        "java/lang/ClassLoader",
        "getSystemClassLoader",
        "()Ljava/lang/ClassLoader;",
        false);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        "java/lang/Class",
        "forName",
        "(Ljava/lang/String;ZLjava/lang/ClassLoader;)Ljava/lang/Class;",
        false);
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/Class", "newInstance", "()Ljava/lang/Object;", false);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitMethodInsn(
        Opcodes.INVOKEINTERFACE,
        "java/util/function/BiConsumer",
        "accept",
        "(Ljava/lang/Object;Ljava/lang/Object;)V",
        true);
  }
}

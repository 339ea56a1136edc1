package roundtable.kernel.shell;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;

/**
 * Loads the classes that JShell compiles, and redefines them in place where that behaves as a new
 * declaration would.
 */
final class SnippetLoader extends URLClassLoader {
  /** The prefix that JShell gives to the name of a class declared in a cell. */
  static final Pattern WRAPPER = Pattern.compile("(?:REPL\\.)?\\$JShell\\$\\d+[A-Z]*[$.]?");

  private final Map<String, byte[]> compiled = new ConcurrentHashMap<>();

  SnippetLoader() {
    super(new URL[0], SnippetLoader.class.getClassLoader());
    setPackageAssertionStatus("REPL", true);
  }

  void add(Path entry) throws MalformedURLException {
    addURL(entry.toUri().toURL());
  }

  void declare(ClassBytecodes[] classes) {
    for (ClassBytecodes type : classes) {
      compiled.put(type.name(), SafepointWeaver.weave(type.bytecodes()));
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = compiled.remove(name);
    return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
  }

  /** Changes loaded classes because of this snippet. If it cannot, JShell makes new ones. */
  boolean redefine(ClassBytecodes[] classes, String snippet) {
    Instrumentation instrumentation = RedefinitionAgent.instrumentation().orElse(null);
    if (instrumentation == null) {
      return false;
    }
    try {
      ClassDefinition[] definitions = new ClassDefinition[classes.length];
      for (int i = 0; i < classes.length; i++) {
        Class<?> old = loadClass(classes[i].name());
        byte[] bytes = classes[i].bytecodes();
        if (skipsInitialisers(old, bytes, snippet) || altersOldValues(old, snippet)) {
          return false;
        }
        definitions[i] = new ClassDefinition(old, SafepointWeaver.weave(bytes));
      }
      instrumentation.redefineClasses(definitions);
      return true;
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | UnsupportedOperationException
        | LinkageError e) {
      return false;
    }
  }

  /** A type that is declared anew must start its static fields anew, which the JVM would not. */
  private static boolean skipsInitialisers(Class<?> old, byte[] bytes, String snippet) {
    Matcher wrapper = WRAPPER.matcher(old.getName());
    String name = wrapper.replaceFirst("").replaceFirst("\\$.*", "");
    return !name.isEmpty()
        && mentions(snippet, "(?:class|enum|interface|record)\\s+" + Pattern.quote(name))
        && (new String(bytes, StandardCharsets.ISO_8859_1).contains("<clinit>")
            || Arrays.stream(old.getDeclaredFields())
                .anyMatch(field -> Modifier.isStatic(field.getModifiers())));
  }

  /** The lambda that a variable held may live on elsewhere, and must keep its own body. */
  private static boolean altersOldValues(Class<?> old, String snippet) {
    Class<?> wrapper = old.getNestHost();
    boolean holdsCode =
        !old.equals(wrapper)
            || Arrays.stream(old.getDeclaredMethods()).anyMatch(method -> method.isSynthetic());
    for (Field variable : wrapper.getDeclaredFields()) {
      if (holdsCode && mentions(snippet, Pattern.quote(variable.getName()) + "[\\s\\[\\]]*=")) {
        return true;
      }
    }
    return false;
  }

  private static boolean mentions(String snippet, String regex) {
    return Pattern.compile("(?<!\\p{javaJavaIdentifierPart})" + regex).matcher(snippet).find();
  }
}

package roundtable.kernel.shell;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.kernel.cell.RunningCell;
import roundtable.kernel.cell.Task;

/** What {@link CallWeaver} puts round a cell's calls to executors and futures. */
public final class TaskCalls {
  /** A runnable inside its task. An executor may give it back, and it is then unwrapped. */
  private record Queued(Task task, Runnable work) implements Runnable {
    @Override
    public void run() {
      perform(task, work);
    }
  }

  private TaskCalls() {}

  /** Links a call to the method of this class that is named for its role. */
  public static CallSite link(
      MethodHandles.Lookup caller, String role, MethodType type, MethodHandle target)
      throws ReflectiveOperationException {
    int count = type.parameterCount();
    MethodHandle call =
        target.asFixedArity().asType(type.generic()).asSpreader(Object[].class, count);
    MethodHandle around =
        MethodHandles.lookup()
            .findStatic(
                TaskCalls.class,
                role,
                MethodType.methodType(
                    Object.class, MethodType.class, MethodHandle.class, Object[].class));
    return new ConstantCallSite(
        MethodHandles.insertArguments(around, 0, type, call)
            .asCollector(Object[].class, count)
            .asType(type));
  }

  static @Nullable Object handOver(MethodType type, MethodHandle call, Object[] arguments)
      throws Throwable {
    RunningCell cell = RunningCell.current().orElse(null);
    Object executor =
        Arrays.stream(arguments).filter(Executor.class::isInstance).findFirst().orElse(null);
    if (cell == null || mayInspectTasks(executor)) {
      return call.invokeExact(arguments);
    }
    List<Object> futures = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument instanceof Future<?>[] several) {
        futures.addAll(Arrays.asList(several));
      } else if (argument instanceof Future) {
        futures.add(argument);
      }
    }
    Task task = new Task(cell, executor, futures);
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] instanceof Future && type.parameterType(i) == Runnable.class) {
        task.completes(arguments[i]);
      }
      if (arguments[i] != null && !(arguments[i] instanceof ForkJoinTask)) {
        arguments[i] = within(task, type.parameterType(i), arguments[i]);
      }
    }
    Object result = call.invokeExact(arguments);
    if (result instanceof Future) {
      task.completes(result);
    }
    return result;
  }

  /** An executor that the user wrote, or that sorts its queue, must get the very same objects. */
  private static boolean mayInspectTasks(@Nullable Object executor) {
    return executor != null
        && (executor.getClass().getClassLoader() != null
            || (executor instanceof ThreadPoolExecutor pool
                && pool.getQueue() instanceof PriorityBlockingQueue));
  }

  static @Nullable Object await(MethodType type, MethodHandle call, Object[] arguments)
      throws Throwable {
    return Task.await(arguments[0], () -> (Object) call.invokeExact(arguments));
  }

  static @Nullable Object takeBack(MethodType type, MethodHandle call, Object[] arguments)
      throws Throwable {
    if (arguments.length > 1 && arguments[0] instanceof ThreadPoolExecutor pool) {
      for (Runnable waiting : pool.getQueue()) {
        if (waiting instanceof Queued queued && queued.work().equals(arguments[1])) {
          arguments[1] = queued;
          break;
        }
      }
    }
    Object result = call.invokeExact(arguments);
    return result instanceof List<?> waiting
        ? new ArrayList<>(
            waiting.stream().map(w -> w instanceof Queued queued ? queued.work() : w).toList())
        : result;
  }

  /** The argument so that it runs as part of the task, if it is code. */
  @SuppressWarnings("unchecked")
  private static Object within(Task task, Class<?> type, Object argument) {
    if (type == Runnable.class) {
      return new Queued(task, (Runnable) argument);
    } else if (type == Callable.class) {
      return (Callable<Object>) () -> task.run(((Callable<Object>) argument)::call);
    } else if (type == Supplier.class) {
      return (Supplier<Object>) () -> task.run(((Supplier<Object>) argument)::get);
    } else if (type == Function.class) {
      return (Function<Object, Object>)
          a -> task.run(() -> ((Function<Object, Object>) argument).apply(a));
    } else if (type == BiFunction.class) {
      return (BiFunction<Object, Object, Object>)
          (a, b) -> task.run(() -> ((BiFunction<Object, Object, Object>) argument).apply(a, b));
    } else if (type == Consumer.class) {
      return (Consumer<Object>) a -> perform(task, () -> ((Consumer<Object>) argument).accept(a));
    } else if (type == BiConsumer.class) {
      return (BiConsumer<Object, Object>)
          (a, b) -> perform(task, () -> ((BiConsumer<Object, Object>) argument).accept(a, b));
    } else if (type == Collection.class) {
      return ((Collection<?>) argument)
          .stream().map(each -> each == null ? null : within(task, Callable.class, each)).toList();
    }
    return argument;
  }

  private static void perform(Task task, Runnable work) {
    var unused =
        task.run(
            () -> {
              work.run();
              return true;
            });
  }
}

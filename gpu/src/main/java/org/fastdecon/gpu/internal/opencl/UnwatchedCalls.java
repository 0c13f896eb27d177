package org.fastdecon.gpu.internal.opencl;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * OpenCL calls without JOCL's watch over their host memory. After each such call, JOCL waits for
 * the command on a thread of its own. That thread would outlive the backend, and Oclgrind crashes
 * when a second thread uses it. Our callers keep the memory alive themselves.
 */
final class UnwatchedCalls {
  private static final Method UNMAP = find("clEnqueueUnmapMemObjectNative");
  private static final Method READ = find("clEnqueueReadBufferNative");
  private static final Method WRITE = find("clEnqueueWriteBufferNative");

  private UnwatchedCalls() {}

  static int unmap(cl_command_queue queue, cl_mem memory, ByteBuffer mapped) {
    return call(UNMAP, queue, memory, mapped, 0, null, null);
  }

  /** Starts a copy to or from memory outside the heap, and does not wait for it. */
  static int copy(
      cl_command_queue queue, cl_mem memory, long offset, ByteBuffer host, Access access) {
    return call(
        access == Access.READ ? READ : WRITE,
        queue,
        memory,
        false,
        offset,
        (long) host.capacity(),
        Pointer.to(host),
        0,
        null,
        null);
  }

  private static Method find(String name) {
    Method method =
        Arrays.stream(CL.class.getDeclaredMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow(() -> new LinkageError("this version of JOCL lacks " + name));
    method.setAccessible(true);
    return method;
  }

  private static int call(Method method, @Nullable Object... arguments) {
    try {
      return (Integer) method.invoke(null, arguments);
    } catch (ReflectiveOperationException failure) {
      throw new LinkageError("JOCL refused " + method.getName(), failure);
    }
  }
}

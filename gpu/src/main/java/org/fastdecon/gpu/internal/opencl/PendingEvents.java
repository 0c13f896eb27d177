package org.fastdecon.gpu.internal.opencl;

import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_event;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of a queue's commands. A driver need report one that was aborted only in its event:
 * AMD's {@code clFinish} succeeds all the same.
 */
final class PendingEvents {
  private final ClCalls calls;
  private final boolean watched;
  private final List<cl_event> events = new ArrayList<>();

  /** Takes whether to watch at all. A kernel that faults on a processor ends the process. */
  PendingEvents(ClCalls calls, boolean watched) {
    this.calls = calls;
    this.watched = watched;
  }

  /** Returns an event to pass to the next command, or null for none. */
  @Nullable cl_event next() {
    return watched ? new cl_event() : null;
  }

  /** Takes the event of a command that the queue has accepted. */
  void add(@Nullable cl_event event) {
    if (event != null) {
      events.add(event);
    }
  }

  /** Throws if any command failed. All must have ended. */
  void settle() {
    try {
      for (cl_event event : events) {
        int[] status = {0};
        calls.check(
            "running kernels",
            () ->
                CL.clGetEventInfo(
                    event,
                    CL.CL_EVENT_COMMAND_EXECUTION_STATUS,
                    Sizeof.cl_int,
                    Pointer.to(status),
                    null));
        calls.check("running kernels", () -> Math.min(status[0], CL.CL_SUCCESS));
      }
    } finally {
      release();
    }
  }

  void release() {
    events.forEach(event -> ClCalls.status(() -> CL.clReleaseEvent(event)));
    events.clear();
  }
}

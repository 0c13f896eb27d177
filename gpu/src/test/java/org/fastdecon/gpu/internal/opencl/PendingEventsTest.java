package org.fastdecon.gpu.internal.opencl;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fastdecon.core.DeviceException;
import org.fastdecon.testing.Prerequisites;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_event;
import org.jocl.cl_platform_id;
import org.junit.jupiter.api.Test;

class PendingEventsTest {
  @Test
  void anAbortedCommandIsADeviceFaultThatIsReportedOnce() {
    Prerequisites.openCl();
    cl_platform_id[] platforms = new cl_platform_id[1];
    CL.clGetPlatformIDs(1, platforms, null);
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, platforms[0]);
    cl_context context =
        CL.clCreateContextFromType(properties, CL.CL_DEVICE_TYPE_ALL, null, null, null);
    PendingEvents pending = new PendingEvents(new ClCalls("a GPU"), true);
    for (int status : new int[] {CL.CL_COMPLETE, CL.CL_OUT_OF_RESOURCES}) {
      cl_event event = CL.clCreateUserEvent(context, null);
      CL.clSetUserEventStatus(event, status);
      pending.add(event);
    }

    assertThatThrownBy(pending::settle)
        .isInstanceOf(DeviceException.class)
        .hasMessage("a GPU: running kernels failed: CL_OUT_OF_RESOURCES");
    assertThatCode(pending::settle).doesNotThrowAnyException();
    CL.clReleaseContext(context);
  }
}

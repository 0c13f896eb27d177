/**
 * What fastdecon's own backends are built on, for the authors of others. Like the rest of the
 * public classes, it keeps working from release to release.
 *
 * <ul>
 *   <li>{@link Contract} and {@link Require} refuse bad arguments as the validation expects. Start
 *       reading there.
 *   <li>{@link Workers} and {@link Rows} spread loops over the cores, and {@link SampleArrays}
 *       moves samples of either precision.
 *   <li>From a {@link BlockFilter}, {@link UniformConvolver} makes a convolver for throughput, and
 *       {@link NonUniformStream} one for low latency.
 *   <li>{@link SpectralNorm} and {@link Tridiagonal} find a largest singular value on the host.
 *   <li>A backend that implements {@link DeviceEvents} or {@link RooflineKernels} gets its kernels'
 *       times or a roofline in the benchmarks.
 *   <li>{@link UserFolders} and {@link AtomicFile} keep compiled kernels and tunings between runs.
 * </ul>
 */
package org.fastdecon.core.spi;

/**
 * Takes checks and workloads through the chosen devices, and shows how they fare. Start reading at
 * {@link org.fastdecon.cli.internal.suite.runners.ValidationRunner}.
 */
package org.fastdecon.cli.internal.suite.runners;

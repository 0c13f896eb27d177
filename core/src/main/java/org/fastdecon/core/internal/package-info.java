/** Helpers shared by fastdecon's modules. Not API: anything here may change in any release. */
package org.fastdecon.core.internal;

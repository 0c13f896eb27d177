/** The cases. Not API: anything here may change in any release, but the checks' ids stay. */
package org.fastdecon.validation.internal;

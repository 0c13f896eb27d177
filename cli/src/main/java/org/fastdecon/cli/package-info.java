/** The {@code fastdecon} command. Its interface is the command line, not these classes. */
package org.fastdecon.cli;

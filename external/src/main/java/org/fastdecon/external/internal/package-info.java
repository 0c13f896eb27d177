/**
 * A user's own program as a device, with a backend that leaves all arithmetic to it. Not API: what
 * lasts is the protocol, which docs/external.md gives. Start reading at {@link ExternalDevice}.
 */
package org.fastdecon.external.internal;

/** The streaming WAV codec. It is not API, and may change in any release. */
package org.fastdecon.formats.internal.wav;

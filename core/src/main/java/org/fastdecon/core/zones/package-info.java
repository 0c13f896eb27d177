/** Sound zones: one signal that is loud at some microphones and quiet at others. */
package org.fastdecon.core.zones;

/**
 * The steps of room correction and of bass management: a loudspeaker's magnitude, its excess phase,
 * its time of arrival and its band. Start reading at {@link
 * org.fastdecon.core.room.internal.RoomResponse}.
 */
package org.fastdecon.core.room.internal;

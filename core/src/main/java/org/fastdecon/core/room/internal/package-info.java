/**
 * The steps of room correction for one loudspeaker: its magnitude, and its excess phase. Start
 * reading at {@link org.fastdecon.core.room.internal.RoomResponse}.
 */
package org.fastdecon.core.room.internal;

/**
 * What work costs on each sort of device. Start at {@link
 * org.fastdecon.core.choice.internal.Costs}. Not API.
 */
package org.fastdecon.core.choice.internal;

/**
 * A pass for many series on one x at once, a series to a lane. Start at {@link org.lowess4j.internal.lanes.LanePass}.
 *
 * <p>Internal packages that it may use: backend, data, engine, guard, model, proxies, support, windows.
 */
@NullMarked
package org.lowess4j.internal.lanes;

import org.jspecify.annotations.NullMarked;

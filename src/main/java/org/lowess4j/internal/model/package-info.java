/**
 * Local models, and the careful solve for each.
 *
 * <p>Internal packages that it may use: backend, check, data, math, order.
 */
@NullMarked
package org.lowess4j.internal.model;

import org.jspecify.annotations.NullMarked;

/**
 * Local models, and the careful solve of each from one window's rows.
 *
 * <p>Internal packages that it may use: backend, data, support.
 */
@NullMarked
package org.lowess4j.internal.model;

import org.jspecify.annotations.NullMarked;

/**
 * The one mechanism by which options and fits are compared, printed and serialized. It is not exported. Unlike the
 * internal packages it cannot be renamed, since stored streams name {@link org.lowess4j.stored.StoredForm}.
 */
@NullMarked
package org.lowess4j.stored;

import org.jspecify.annotations.NullMarked;

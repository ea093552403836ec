/**
 * Proxies: a few made-up rows that stand in for a narrow run of real ones, in any sum whose terms are smooth there. A
 * {@link org.lowess4j.internal.proxies.ProxyTree} keeps them for runs of all lengths, so a window of any size becomes a
 * few hundred rows. {@link org.lowess4j.internal.proxies.BlendTree} runs the same tree downward.
 *
 * <p>Internal packages that it may use: backend, data, model, support.
 */
@NullMarked
package org.lowess4j.internal.proxies;

import org.jspecify.annotations.NullMarked;

package org.lowess4j.internal.model;

import org.lowess4j.LocalModel;

/** A built-in model. The routes go by its description, and so can serve it on their fast paths. */
public interface KnownModel extends LocalModel {
    Model spec();
}

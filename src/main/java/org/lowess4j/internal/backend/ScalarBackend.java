package org.lowess4j.internal.backend;

/** The back end that runs everywhere. */
public final class ScalarBackend implements Backend {
    public static final Backend INSTANCE = new ScalarBackend();

    private final ArrayOps arrays = new ScalarArrayOps();
    private final BlockOps blocks = new ScalarBlockOps();

    private ScalarBackend() {}

    @Override
    public ArrayOps arrays() {
        return arrays;
    }

    @Override
    public BlockOps blocks() {
        return blocks;
    }

    @Override
    public int lanes() {
        return 1;
    }
}

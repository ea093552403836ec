package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;

/**
 * The tiles that a fit's first pass found for its long groups. Robustness only lowers weights, so their bounds hold in
 * later passes too. Threads may share this, as long as their chunks start on a slot.
 */
public final class FirstTiles {
    public static final FirstTiles NONE = new FirstTiles(0);

    /** No two groups of this many targets start in the same slot. */
    private static final int SLOT = 1024;

    private final @Nullable Tiles[] slots;

    public FirstTiles(int targets) {
        this.slots = new Tiles[targets / SLOT];
    }

    /** Call before a first pass. */
    public void clear() {
        for (Tiles tiles : slots) {
            if (tiles != null) {
                tiles.count = 0;
            }
        }
    }

    /** The group that starts at this target, if there is one. */
    @Nullable
    Tiles find(int first) {
        Tiles tiles = first / SLOT < slots.length ? slots[first / SLOT] : null;
        return tiles != null && tiles.count > 0 && tiles.start[0] == first ? tiles : null;
    }

    /** Takes the tiles over if they are worth it, and returns some that the caller may overwrite. */
    Tiles keep(Tiles tiles) {
        int slot = tiles.start[0] / SLOT;
        if (slot >= slots.length || tiles.end() - tiles.start[0] < SLOT) {
            return tiles;
        }
        Tiles spare = slots[slot];
        slots[slot] = tiles;
        return spare == null ? new Tiles(tiles.windows, tiles.from.length) : spare;
    }
}

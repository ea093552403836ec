package org.lowess4j.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.windows.Windows;

/** The pieces of a group under one kernel, and the equations that they give together. */
final class Pieces {
    private final KernelForms forms;
    private final boolean quadratic;
    private final int lanes;
    private final Backend backend;
    private final List<Piece> pieces = new ArrayList<>();
    private @Nullable Equations merged;
    private int count;

    Pieces(KernelForms forms, boolean quadratic, int lanes, Backend backend) {
        this.forms = forms;
        this.quadratic = quadratic;
        this.lanes = lanes;
        this.backend = backend;
    }

    void tabulate(MomentTree tree, Tiles tiles, Cuts cuts, double scale, double reference) {
        for (count = 0; count < cuts.count(); count++) {
            if (count == pieces.size()) {
                pieces.add(new Piece(forms, quadratic, lanes, backend));
            }
            pieces.get(count).tabulate(tree, tiles, cuts, count, scale, reference);
        }
    }

    void evaluate(MomentTree tree, Tiles tiles, int firstTile, int endTile) {
        for (int piece = 0; piece < count; piece++) {
            pieces.get(piece).evaluate(tree, tiles, firstTile, endTile);
        }
    }

    /** The equations of a group that has a single piece. */
    Equations whole() {
        return pieces.get(0).equations;
    }

    void choose(Basis basis) {
        basis.choose(pieces, count);
    }

    /** The equations of the targets last evaluated, which start at {@code first}. */
    Equations merge(Basis basis, Windows windows, int first) {
        if (merged == null) {
            merged = new Equations(
                    new LocalSums(forms.kernel, forms.squared, quadratic, lanes), new double[lanes], new double[lanes]);
        }
        windows.load(merged.sums, first, whole().sums.count());
        basis.merge(pieces, count, merged);
        return merged;
    }
}

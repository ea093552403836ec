package org.lowess4j.internal.sums;

import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;

/**
 * Bounds the error that a piece's moments bring into a block's sums. The kernel's polynomial in z, with every term
 * made positive, bounds what cancellation can leave behind. One bound serves all lanes: the targets and the edges of
 * their windows rise with the lane, so the extremes are at the ends.
 */
final class PieceError {
    private PieceError() {}

    /** The bandwidth at which a block's bounds hold for all lanes: the least, or for raw sums the greatest. */
    static double boundingBandwidth(TargetBlock block) {
        int last = block.count - 1, sign = block.raw ? 1 : -1;
        double[] h = block.bandwidth;
        double extent = block.target[last] - block.target[0];
        // A bandwidth changes by no more than its target moves, which in a narrow block is close enough.
        if (extent < h[0] / 32) {
            return (h[0] + h[last] + sign * extent) / 2;
        }
        double extreme = h[0];
        for (int lane = 1; lane <= last; lane++) {
            extreme = Math.max(sign * extreme, sign * h[lane]) * sign;
        }
        return extreme;
    }

    static void add(Piece piece, double momentError, double h, TargetBlock block) {
        int last = block.count - 1;
        double firstH = block.bandwidth[0], lastH = block.bandwidth[last];
        double perH = 1 / h;
        double firstOffset = (piece.origin - block.target[0]) * piece.side;
        double lastOffset = (piece.origin - block.target[last]) * piece.side;
        double a = Math.max(Math.abs(firstOffset), Math.abs(lastOffset)) * perH;
        double behind = Math.max(0, -Math.min(firstOffset, lastOffset)) * perH;
        double toEdge = Math.max(Math.abs(firstH - firstOffset), Math.abs(lastH - lastOffset)) * perH;
        double radius = piece.reach * piece.unit * perH, far = a + radius;

        // The base is 1 − (a + b·z)^exponent: first its constant term, then the others.
        double base = block.kernel.exponent() == 3
                ? Math.min(toEdge * (1 + a + a * a), Math.max(1 + behind * behind * behind, a * a * a - 1))
                        + radius * (far * far + far * a + a * a)
                : Math.min(toEdge * (1 + a), Math.max(1, a * a - 1)) + radius * (far + a);
        double error = momentError;
        for (int factor = block.kernel.power() * (block.squared ? 2 : 1); factor > 0; factor--) {
            error *= base;
        }
        // Only a lone target has a pivot.
        double furthest =
                block.pivot[0] == 0 ? far : Math.abs(firstOffset * piece.side * perH - block.pivot[0]) + radius;
        for (int p = 0; p < block.powers; p++) {
            block.error[p] += error;
            error *= furthest;
        }
    }
}

package org.lowess4j.cli.plot;

import java.awt.Dimension;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Draws SVG whose text is text. XChart draws only the outlines of letters, so this knows each text by its outline. */
final class SvgCanvas extends SVGGraphics2D {
    private static final AffineTransform UPWARD = AffineTransform.getRotateInstance(-Math.PI / 2);

    private record Setting(Lettering.Text text, boolean upward) {}

    private final Lettering lettering;

    /** Texts that the font lacks share an outline of boxes. They are drawn in the order in which they were set. */
    private final Map<List<Long>, Deque<Setting>> byOutline = new HashMap<>();

    private int known;

    SvgCanvas(Lettering lettering) throws IOException {
        super(newContext(), /* textAsShapes= */ false);
        this.lettering = lettering;
    }

    @Override
    public void fill(Shape shape) {
        Deque<Setting> candidates = shape instanceof GeneralPath ? find(shape) : null;
        if (candidates == null) {
            super.fill(shape);
            return;
        }
        Setting setting = candidates.removeFirst();
        candidates.addLast(setting);
        AffineTransform before = getTransform();
        transform(setting.upward ? UPWARD : new AffineTransform());
        setFont(lettering.font(setting.text.use()));
        drawString(setting.text.content(), 0, 0);
        setTransform(before);
    }

    void write(int width, int height, OutputStream out) throws IOException {
        setSVGCanvasSize(new Dimension(width, height));
        Element root = getRoot();
        root.setAttribute("viewBox", "0 0 " + width + " " + height);
        stream(root, new OutputStreamWriter(out, StandardCharsets.UTF_8), /* useCss= */ false, /* escaped= */ false);
    }

    private @Nullable Deque<Setting> find(Shape shape) {
        List<Lettering.Text> texts = lettering.texts();
        for (; known < texts.size(); known++) {
            Lettering.Text text = texts.get(known);
            TextLayout layout = new TextLayout(text.content(), lettering.font(text.use()), getFontRenderContext());
            for (boolean upward : new boolean[] {false, true}) {
                byOutline
                        .computeIfAbsent(key(layout.getOutline(upward ? UPWARD : null)), outline -> new ArrayDeque<>())
                        .add(new Setting(text, upward));
            }
        }
        return byOutline.get(key(shape));
    }

    private static List<Long> key(Shape outline) {
        List<Long> key = new ArrayList<>();
        double[] point = new double[6];
        for (PathIterator path = outline.getPathIterator(null); !path.isDone(); path.next()) {
            path.currentSegment(point);
            key.add(Math.round(16 * point[0]));
            key.add(Math.round(16 * point[1]));
        }
        return key;
    }

    private static SVGGeneratorContext newContext() throws IOException {
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setComment(null);
            context.setPrecision(2);
            return context;
        } catch (ParserConfigurationException impossible) {
            throw new IOException(impossible);
        }
    }
}

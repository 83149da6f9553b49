package org.genmatter.internal.runtime.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;

/** Numbers in seven segments, on a black plate. */
final class Digits {
    private static final int UNIT = 6;

    /** Each segment's two ends, and the segments of each digit. */
    private static final int[][] SEGMENTS = {
        {0, 0, 1, 0}, {1, 0, 1, 1}, {1, 1, 1, 2}, {0, 2, 1, 2}, {0, 1, 0, 2}, {0, 0, 0, 1}, {0, 1, 1, 1}
    };

    private static final List<String> LIT =
            List.of("012345", "12", "01346", "01236", "1256", "02356", "023456", "012", "0123456", "012356");

    private Digits() {}

    static void draw(Graphics2D pen, int number, int middleX, int middleY, Color colour) {
        String text = String.valueOf(number);
        int left = middleX - UNIT * text.length();
        pen.setColor(Color.BLACK);
        pen.fillRect(left, middleY - 3 * UNIT / 2, 2 * UNIT * text.length(), 3 * UNIT);
        pen.setColor(colour);
        pen.setStroke(new BasicStroke(2));
        for (int place = 0; place < text.length(); place++) {
            int x = left + 2 * UNIT * place + UNIT / 2;
            LIT.get(text.charAt(place) - '0')
                    .chars()
                    .mapToObj(segment -> SEGMENTS[segment - '0'])
                    .forEach(ends -> pen.drawLine(
                            x + UNIT * ends[0],
                            middleY + UNIT * (ends[1] - 1),
                            x + UNIT * ends[2],
                            middleY + UNIT * (ends[3] - 1)));
        }
    }
}

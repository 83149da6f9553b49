package org.genmatter.internal.core.pixels;

import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.model.Silhouette;

/**
 * The last frame's belief in an object, moved by its flow into a box of this frame. The flow is checked by colour: a
 * pixel that lands on another colour was covered, or had the wrong flow, and counts for little.
 *
 * @param lead from −1 for a pixel that is not the object's to 1 for one that is, and 0 where nothing arrived
 * @param trust from 0 to 1, how much arrived and passed the check
 * @param raw the lead without the check
 */
record CarriedBelief(float[] lead, float[] trust, float[] raw) {
    static CarriedBelief of(Silhouette before, Box box, float[][] colors) {
        float[] leads = new float[box.area()];
        float[] weights = new float[box.area()];
        float[] raw = new float[box.area()];
        float[] rawWeights = new float[box.area()];
        Box old = before.box();
        for (int row = old.top(), i = 0; row < old.bottom(); row++) {
            for (int column = old.left(); column < old.right(); column++, i++) {
                float x = column - box.left() + before.flow()[0][i];
                float y = row - box.top() + before.flow()[1][i];
                int left = (int) Math.floor(x);
                int top = (int) Math.floor(y);
                for (int corner = 0; corner < 4; corner++) {
                    int toX = left + (corner & 1);
                    int toY = top + (corner >> 1);
                    if (toX >= 0 && toY >= 0 && toX < box.width() && toY < box.height()) {
                        int to = toY * box.width() + toX;
                        float share = (1 - Math.abs(x - toX)) * (1 - Math.abs(y - toY));
                        float weight = share * agreement(before.colors(), i, colors, to);
                        weights[to] += weight;
                        leads[to] += weight * (2 * before.belief()[i] - 1);
                        rawWeights[to] += share;
                        raw[to] += share * (2 * before.belief()[i] - 1);
                    }
                }
            }
        }
        for (int i = 0; i < leads.length; i++) {
            leads[i] /= weights[i] + 0.05f;
            raw[i] /= rawWeights[i] + 0.05f;
            weights[i] = Math.min(1, weights[i]);
        }
        return new CarriedBelief(leads, weights, raw);
    }

    private static float agreement(float[][] before, int from, float[][] now, int to) {
        float lightness = before[0][from] - now[0][to];
        float green = before[1][from] - now[1][to];
        float blue = before[2][from] - now[2][to];
        float sum = 1 + lightness * lightness + 4 * (green * green + blue * blue);
        return 1 / (sum * sum);
    }
}

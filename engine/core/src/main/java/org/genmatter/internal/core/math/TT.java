package org.genmatter.internal.core.math;

public final class TT {
    public static double d(String n, double v) {
        String s = System.getProperty(n);
        return s == null ? v : Double.parseDouble(s);
    }

    public static boolean on(String n, int v) {
        return d(n, v) > 0;
    }
}

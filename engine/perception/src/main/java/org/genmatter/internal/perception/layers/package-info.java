/** What is computed from a video's frames once and then cached: flow, colour, depth and features. */
package org.genmatter.internal.perception.layers;

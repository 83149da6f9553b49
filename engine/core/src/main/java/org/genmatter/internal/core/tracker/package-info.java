/** Filtering through a video: points in and matter out, one frame at a time. */
package org.genmatter.internal.core.tracker;

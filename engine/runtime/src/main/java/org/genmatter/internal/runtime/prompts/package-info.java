/** Masks, clicks, boxes and points on any frame, and the passes both ways that follow them. */
package org.genmatter.internal.runtime.prompts;

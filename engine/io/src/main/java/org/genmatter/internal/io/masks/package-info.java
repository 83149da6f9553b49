/** Masks in any of the ways that people save them, decided once for a whole video. */
package org.genmatter.internal.io.masks;

/** Videos as inference may see them, and the lift from their pixels to points. */
package org.genmatter.internal.perception.video;

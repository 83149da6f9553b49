/** Pictures, fields of numbers and label maps. */
package org.genmatter.internal.raster;

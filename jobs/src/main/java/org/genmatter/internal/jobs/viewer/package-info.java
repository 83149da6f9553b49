/** The page that plays one video's result, in the image and in 3D. */
package org.genmatter.internal.jobs.viewer;

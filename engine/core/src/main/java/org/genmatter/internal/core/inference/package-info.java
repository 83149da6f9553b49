/** The search for the most probable lasting scene. */
package org.genmatter.internal.core.inference;

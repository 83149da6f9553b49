/** Where a chain starts: a declared mask, or regions proposed from the first frame's motion and looks. */
package org.genmatter.internal.proposals;

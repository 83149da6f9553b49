/** Downloads of public datasets. */
package org.genmatter.internal.evaluation.fetch;

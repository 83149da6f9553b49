/** The public value types, and the interfaces of the perception plug-ins. Both stay compatible between releases. */
package org.genmatter.api;

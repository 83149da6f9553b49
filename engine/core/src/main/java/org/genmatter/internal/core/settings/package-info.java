/** HOCON configuration: its layers, its presets, and checked access to its values. */
package org.genmatter.internal.core.settings;

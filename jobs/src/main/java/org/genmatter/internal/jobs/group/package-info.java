/** Reading a user's tracks, and writing their groups and poses. */
package org.genmatter.internal.jobs.group;

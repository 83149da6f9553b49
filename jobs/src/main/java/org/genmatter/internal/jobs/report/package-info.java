/** Results for people: the HTML report, and tables for a terminal, Markdown and LaTeX. */
package org.genmatter.internal.jobs.report;

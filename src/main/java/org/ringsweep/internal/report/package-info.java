/** What a campaign or a run hands on: the HTML report, results.csv, junit.xml and exported responses. */
package org.ringsweep.internal.report;

/** What people type: TOML, CSV and JSON. */
package org.ringsweep.internal.format.text;

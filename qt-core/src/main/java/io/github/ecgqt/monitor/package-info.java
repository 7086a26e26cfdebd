/**
 * Watches the QTc of a live ECG, and raises alarms. {@link io.github.ecgqt.monitor.QtMonitor} is
 * the place to start.
 */
@NullMarked
package io.github.ecgqt.monitor;

import org.jspecify.annotations.NullMarked;

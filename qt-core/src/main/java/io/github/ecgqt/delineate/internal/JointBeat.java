package io.github.ecgqt.delineate.internal;

import java.util.List;

/**
 * One beat as a method sees it in all leads.
 *
 * @param <M> the type of a beat's marks, which this package cannot name without a cycle
 * @param marks from all leads together
 * @param marksByLead from each lead alone
 * @param evidence what else the leads show
 */
public record JointBeat<M>(M marks, List<M> marksByLead, BeatEvidence evidence) {}

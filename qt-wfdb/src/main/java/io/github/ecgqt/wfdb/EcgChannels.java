package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.LeadNames;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells ECG leads from other signals by their names, units and content. */
final class EcgChannels {
  private static final String LEAD =
      "(?:(?:ml|d|l)?i{1,3}|av[rlf]|-avr|(?:mod\\W?)?v[1-9xyz]?r?|(?:mcl|ml|cm|cc|cs|mv|d)[1-6]|es|as|ai)";
  private static final Pattern ECG =
      Pattern.compile(
          ".*e[ck]g.*|(?:lead|ableitung)(?:\\b|[_\\d]).*|" + LEAD + "(?:-" + LEAD + ")?");
  private static final Pattern OTHER =
      Pattern.compile(
          "(?:.*[^a-z])?(?:e[emo]g|eda|gsr|resp\\w*|pleth|ppg|s[ap]o2|co2|n?[ai]?bp\\w*|art|pap|cvp|icp|press\\w*|temp\\w*|acc\\w*|gyr\\w*|\\w*flow|snore|thor\\w*|abd\\w*|chest"
              + " effort|chin|leg|[lr]oc|pulse|hr|rr|heart.?rate|pos\\w*|status|marker|events?|trigger|label|annotations?|quality|battery|activity|photic|not used|conductance|strain|lux|index|counter|nseq|packet)(?:[^a-z].*)?"
              + "|(?:fp|af|f|fc|c|cp|t|p|po|o)(?:\\d{1,2}|z)(?:\\W.*)?");
  private static final Pattern UNCALIBRATED =
      Pattern.compile("|adu|adc|a\\.?u\\.?|counts?|lsb|raw|units?");

  /** A name with ECG in it is a lead, unless it is something that a device derives from one. */
  private static final Pattern ABOUT_AN_ECG =
      Pattern.compile(
          "(?:.*[^a-z])?(?:status|markers?|quality|events?|trigger|hr|rr|r-r|ibi|rate|resp|peaks?|lead.?off|counter|index)(?:[^a-z].*)?");

  private static final double LOWEST_HZ = 100;
  private static final double HIGHEST_HZ = 10_000;

  private EcgChannels() {}

  /**
   * Those that are named or stated to be ECG leads; or else all that may be, and of those the ones
   * that move.
   */
  static int[] among(List<Channel> channels, IntFunction<Content> content) {
    int[] possible =
        IntStream.range(0, channels.size())
            .filter(i -> content.apply(i) == Content.ECG || mayBeEcg(channels.get(i)))
            .toArray();
    int[] signals = preferring(possible, i -> content.apply(i) != Content.OTHER);
    IntPredicate named =
        i ->
            content.apply(i) == Content.ECG
                || (ECG.matcher(lowerName(channels.get(i))).matches()
                    && (content.apply(i) != Content.STILL
                        || LeadNames.isStandard(channels.get(i).name())));
    return Arrays.stream(signals).anyMatch(named)
        ? preferring(signals, named)
        : preferring(signals, i -> content.apply(i) != Content.STILL);
  }

  /** Those that pass a test, or all if none does. */
  private static int[] preferring(int[] channels, IntPredicate test) {
    int[] passing = Arrays.stream(channels).filter(test).toArray();
    return passing.length > 0 ? passing : channels;
  }

  /**
   * Of some channels, those at the rate that most have; a rate at which an ECG can be analysed
   * comes first.
   */
  static int[] atOneRate(List<Channel> channels, int[] among) {
    int[] usable =
        preferring(
            among, i -> channels.get(i).fs() >= LOWEST_HZ && channels.get(i).fs() <= HIGHEST_HZ);
    int[] most = {};
    for (int one : usable) {
      int[] alike =
          Arrays.stream(usable)
              .filter(i -> channels.get(i).fs() == channels.get(one).fs())
              .toArray();
      most = alike.length > most.length ? alike : most;
    }
    return most;
  }

  private static boolean mayBeEcg(Channel channel) {
    if (lowerName(channel).matches(".*e[ck]g.*")) {
      return !ABOUT_AN_ECG.matcher(lowerName(channel)).matches()
          && !channel.unit().matches("(?i)bpm|m?s|%|hz|1?/min");
    }
    boolean voltage =
        !Double.isNaN(channel.millivoltsPerUnit())
            || UNCALIBRATED.matcher(channel.unit().toLowerCase(Locale.ROOT)).matches();
    boolean scaledLead =
        channel.unit().matches("(?i)nu|n\\.u\\.|norm\\w*|z|sd|std|none|n/?a|-|1|\\?")
            && ECG.matcher(lowerName(channel)).matches();
    return (voltage || scaledLead) && !OTHER.matcher(lowerName(channel)).matches();
  }

  private static String lowerName(Channel channel) {
    String name = channel.name();
    return name.substring(0, Math.min(80, name.length())).toLowerCase(Locale.ROOT);
  }
}

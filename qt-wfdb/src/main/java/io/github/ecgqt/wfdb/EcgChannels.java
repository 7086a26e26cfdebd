package io.github.ecgqt.wfdb;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells ECG leads from other signals by their names and units. */
final class EcgChannels {
  private static final String LEAD =
      "(?:(?:ml|d|l)?i{1,3}|av[rlf]|-avr|(?:mod\\W?)?v[1-9xyz]?r?|(?:mcl|ml|cm|cc|cs|mv|d)[1-6]|es|as|ai)";
  private static final Pattern ECG =
      Pattern.compile(
          ".*e[ck]g.*|(?:lead|ableitung)(?:\\b|[_\\d]).*|" + LEAD + "(?:-" + LEAD + ")?");
  private static final Pattern OTHER =
      Pattern.compile(
          "(?:.*[^a-z])?(?:e[emo]g|eda|gsr|resp\\w*|pleth|ppg|s[ap]o2|co2|n?[ai]?bp\\w*|art|pap|cvp|icp|press\\w*|temp\\w*|acc\\w*|gyr\\w*|\\w*flow|snore|thor\\w*|abd\\w*|chest"
              + " effort|chin|leg|[lr]oc|pulse|hr|rr|heart.?rate|pos\\w*|status|marker|events?|trigger|label|annotations?|quality|battery|activity)(?:[^a-z].*)?"
              + "|(?:fp|af|f|fc|c|cp|t|p|po|o)(?:\\d{1,2}|z)(?:\\W.*)?");
  private static final Pattern UNCALIBRATED =
      Pattern.compile("|adu|adc|a\\.?u\\.?|counts?|lsb|raw|units?");

  private EcgChannels() {}

  static int[] among(List<Channel> channels) {
    int[] possible =
        IntStream.range(0, channels.size()).filter(i -> mayBeEcg(channels.get(i))).toArray();
    int[] named =
        Arrays.stream(possible)
            .filter(i -> ECG.matcher(lowerName(channels.get(i))).matches())
            .toArray();
    return named.length > 0 ? named : possible;
  }

  private static boolean mayBeEcg(Channel channel) {
    boolean voltage =
        !Double.isNaN(channel.millivoltsPerUnit())
            || UNCALIBRATED.matcher(channel.unit().toLowerCase(Locale.ROOT)).matches();
    return voltage && !OTHER.matcher(lowerName(channel)).matches();
  }

  private static String lowerName(Channel channel) {
    String name = channel.name();
    return name.substring(0, Math.min(80, name.length())).toLowerCase(Locale.ROOT);
  }
}

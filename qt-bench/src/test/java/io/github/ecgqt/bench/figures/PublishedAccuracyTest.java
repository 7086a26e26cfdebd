package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.delineate.ChesnokovDelineator;
import io.github.ecgqt.delineate.MartinezDelineator;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.YilmazDelineator;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each published method on real ECGs. */
class PublishedAccuracyTest {
  static List<String> others() {
    return TEndMethods.names().subList(1, TEndMethods.names().size());
  }

  @ParameterizedTest
  @MethodSource("others")
  void endsTheTWavesOfLudb(String name) throws IOException {
    List<MarkedRecord> ludb = MarkedRecord.load(RealData.folder(), "test", Database.LUDB);
    double mae =
        Agreement.of(
                Figures.scores(ludb, Database.LUDB, Marker.of(TEndMethods.named(name))),
                Measure.T_END,
                Protocol.SINGLE)
            .mae150Ms();
    Limits.check("LUDB T end by " + name + " in ms", mae);
  }

  @Test
  void semiFollowsTheQtDatabaseWithoutAnOperator() throws IOException {
    List<MarkedRecord> qtdb = MarkedRecord.load(RealData.folder(), "test", Database.QTDB);
    List<RecordScore> scores =
        Figures.scores(qtdb, Database.QTDB, Marker.of(TEndMethods.named("semi")));
    Limits.check(
        "QTDB T end by semi in ms",
        Agreement.of(scores, Measure.T_END, Protocol.SINGLE).mae150Ms());
  }

  private static List<RecordScore> scores(Marker marker, boolean normalOnly) throws IOException {
    List<MarkedRecord> all = PaperTables.load(RealData.folder());
    return Figures.scores(normalOnly ? PaperTables.normalOf(all) : all, Database.QTDB, marker);
  }

  @ParameterizedTest
  @ValueSource(strings = {"corm", "pcam"})
  void baasTemplatesEndWithin100Ms(String name) throws IOException {
    double found =
        Agreement.of(
                scores(Marker.of(TEndMethods.named(name)), false),
                Measure.T_END,
                Protocol.BEST_LEAD)
            .foundPercent(100);
    Limits.check("Baas: ends within 100 ms in %", found);
  }

  @Test
  void yilmazMeasuresQt() throws IOException {
    List<RecordScore> scores = scores(Marker.withOwnBeats(YilmazDelineator.withDefaults()), true);
    Limits.check("Yilmaz: RMS in lead 0 in ms", Agreement.ofLead(scores, Measure.QT, 0).rmsMs());
    Limits.check("Yilmaz: RMS in lead 1 in ms", Agreement.ofLead(scores, Measure.QT, 1).rmsMs());
  }

  @Test
  void chesnokovsOnsetIsOnTime() throws IOException {
    Limits.check(
        "Chesnokov: mean error of the onset in ms",
        Agreement.of(
                scores(Marker.withOwnBeats(ChesnokovDelineator.withDefaults()), true),
                Measure.QRS_ONSET,
                Protocol.SINGLE)
            .meanMs());
  }

  @Test
  void martinezMatchesItsPaper() throws IOException {
    Agreement ends =
        Agreement.of(
            scores(Marker.withOwnBeats(MartinezDelineator.withDefaults()), false),
            Measure.T_END,
            Protocol.BEST_BEAT);
    Limits.check("Martinez: SD by record in ms", ends.recordSdMs());
    Limits.check("Martinez: ends found in %", ends.foundPercent(150));
  }
}

/** Recordings and annotations on disk. */
module io.github.ecgqt.wfdb {
  requires com.github.albfernandez.juniversalchardet;
  requires com.grack.nanojson;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires static transitive org.jspecify;

  exports io.github.ecgqt.wfdb;
}

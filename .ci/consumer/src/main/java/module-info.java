module example {
  requires io.github.ecgqt;
  requires io.github.ecgqt.study;
  requires io.github.ecgqt.wavelet;
  requires io.github.ecgqt.wfdb;
}

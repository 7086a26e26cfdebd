package io.github.ecgqt.interval.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * The restricted likelihood of y = Xβ + Zb + e, where each group has two random effects b, an
 * intercept and a slope, with the covariance σ²LLᵀ. Only sums of products are kept.
 */
public final class MixedProblem {
  /**
   * One observation.
   *
   * @param group whose it is
   * @param x its row of X
   * @param z what the random slope multiplies
   * @param y its value
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(String group, double[] x, double z, double y) {}

  /**
   * The generalized least-squares solution for one L.
   *
   * @param beta the fixed effects
   * @param inverse (XᵀV⁻¹X)⁻¹, which times σ² is their covariance
   * @param squares the weighted residual sum of squares
   * @param logDeterminants log |V| + log |XᵀV⁻¹X|
   */
  record Solution(DMatrixRMaj beta, DMatrixRMaj inverse, double squares, double logDeterminants) {}

  /** ZᵀZ, and Zᵀ[X y]. */
  private record Group(DMatrixRMaj zz, DMatrixRMaj zx) {}

  /** A pivot below this share of its diagonal element means that a column adds nothing. */
  private static final double LEAST_PIVOT = 1e-9;

  final List<Row> rows;
  final int columns;
  private final DMatrixRMaj xx;
  private final Map<String, Group> groups = new TreeMap<>();

  public MixedProblem(List<Row> rows) {
    this.rows = rows;
    columns = rows.get(0).x().length;
    xx = new DMatrixRMaj(columns + 1, columns + 1);
    for (Row row : rows) {
      DMatrixRMaj xy = DMatrixRMaj.wrap(1, columns + 1, Arrays.copyOf(row.x(), columns + 1));
      xy.set(columns, row.y());
      DMatrixRMaj z = DMatrixRMaj.wrap(1, 2, new double[] {1, row.z()});
      Group group =
          groups.computeIfAbsent(
              row.group(),
              key -> new Group(new DMatrixRMaj(2, 2), new DMatrixRMaj(2, columns + 1)));
      CommonOps_DDRM.multAddTransA(xy, xy, xx);
      CommonOps_DDRM.multAddTransA(z, z, group.zz());
      CommonOps_DDRM.multAddTransA(z, xy, group.zx());
    }
  }

  int residualDegrees() {
    return rows.size() - columns;
  }

  /**
   * L(LᵀZᵀZL + I)⁻¹Lᵀ, into {@code out}. By Woodbury's identity, V⁻¹ = I - Z out Zᵀ. Returns log
   * |V|.
   */
  private static double shrinkage(Group group, DMatrixRMaj factor, DMatrixRMaj out) {
    DMatrixRMaj inner = CommonOps_DDRM.identity(2);
    CommonOps_DDRM.multAddTransA(factor, CommonOps_DDRM.mult(group.zz(), factor, null), inner);
    double logDeterminant = Math.log(CommonOps_DDRM.det(inner));
    CommonOps_DDRM.invert(inner);
    CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(factor, inner, null), factor, out);
    return logDeterminant;
  }

  /** Empty if the columns of X depend on each other. */
  Optional<Solution> solve(DMatrixRMaj factor) {
    DMatrixRMaj weighted = xx.copy();
    DMatrixRMaj shrunk = new DMatrixRMaj(2, 2);
    double logDeterminants = 0;
    for (Group group : groups.values()) {
      logDeterminants += shrinkage(group, factor, shrunk);
      CommonOps_DDRM.multAddTransA(
          -1, group.zx(), CommonOps_DDRM.mult(shrunk, group.zx(), null), weighted);
    }
    DMatrixRMaj information = CommonOps_DDRM.extract(weighted, 0, columns, 0, columns);
    DMatrixRMaj xy = CommonOps_DDRM.extract(weighted, 0, columns, columns, columns + 1);
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(columns, true);
    if (!cholesky.decompose(information.copy())) {
      return Optional.empty();
    }
    DMatrixRMaj root = cholesky.getT(null);
    for (int i = 0; i < columns; i++) {
      if (root.get(i, i) * root.get(i, i) < LEAST_PIVOT * information.get(i, i)) {
        return Optional.empty();
      }
      logDeterminants += 2 * Math.log(root.get(i, i));
    }
    CommonOps_DDRM.invertSPD(information, information);
    DMatrixRMaj beta = CommonOps_DDRM.mult(information, xy, null);
    double squares = Math.max(0, weighted.get(columns, columns) - CommonOps_DDRM.dot(beta, xy));
    return Optional.of(new Solution(beta, information, squares, logDeterminants));
  }

  /** The best prediction of a group's intercept and slope. */
  DMatrixRMaj randomEffects(String name, DMatrixRMaj factor, DMatrixRMaj beta) {
    Group group = Objects.requireNonNull(groups.get(name));
    DMatrixRMaj residuals = CommonOps_DDRM.extract(group.zx(), 0, 2, columns, columns + 1);
    CommonOps_DDRM.multAdd(
        -1, CommonOps_DDRM.extract(group.zx(), 0, 2, 0, columns), beta, residuals);
    DMatrixRMaj shrunk = new DMatrixRMaj(2, 2);
    shrinkage(group, factor, shrunk);
    return CommonOps_DDRM.mult(shrunk, residuals, null);
  }
}
